import { type SigningClient, VeilgateError } from "@veilgate/protocol";

export interface Step {
  action:
    | "cartesi"
    | "gate"
    | "application"
    | "bind"
    | "freeze"
    | "snapshot"
    | "upgrade"
    | "cancel"
    | "signer"
    | "moderator"
    | "pin"
    | "record";
  reason: string;
  /** An estimate. */
  gas: bigint;
  /** The steps after it must see its real outcome, so a batch ends with it. */
  endsBatch?: boolean;
  /** `signer` throws without the right key, so a step that sends nothing doesn't call it. */
  run(signer: () => SigningClient): Promise<unknown>;
}

export function refusal(message: string, hint: string): VeilgateError {
  return new VeilgateError("DEPLOY_REFUSED", message, { hint });
}
