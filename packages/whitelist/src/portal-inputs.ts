import {
  addressRelayV1,
  type Deposit,
  decodeDeposit,
  encodeReport,
  isPortal,
  type RefusalReport,
  reasonOf,
} from "@veilgate/protocol";
import type { Outputs } from "./outputs.js";
import { createRefunds } from "./refunds.js";
import { isRefusal, refusal } from "./refusal.js";
import type { Input, RollupApp } from "./rollup-app.js";

/** A handler's answer to a deposit: it keeps it, leaves it to later handlers, or says why it goes back. */
export type Verdict = "keep" | "pass" | RefusalReport;

/** Shows one handler a deposit, or, with none, v1.5's address relay. */
export type Claim = (deposit: Deposit | undefined) => Promise<Verdict>;

export interface PortalInputs {
  /** Unless it is `"passed"`, the input must be accepted. After `"closed"`, no other handler may see it. */
  offer(input: Input, claim: Claim | undefined, isLast: boolean): Promise<"kept" | "passed" | "closed">;
}

export const UNCLAIMED = refusal("DEPOSIT_UNCLAIMED", "The backend has no handler for this deposit.");
export const REJECTED = refusal("DEPOSIT_REJECTED", "The backend rejected this deposit.");
// The error itself goes only to the log, since it may hold anything.
const HANDLER_FAILED = refusal("DEPOSIT_HANDLER_FAILED", "The backend failed while it handled this deposit.");
const NOT_TRANSFERRED = refusal(
  "DEPOSIT_NOT_TRANSFERRED",
  "The token refused the transfer, so nothing was deposited and nothing is returned.",
);

/** v1.5's relay counts as one, since refunds depend on its input being accepted too. */
export function isPortalInput({ sender }: Input): boolean {
  return sender === addressRelayV1 || isPortal(sender);
}

/** The funds have moved before a deposit is seen, so rejecting it would strand them: it is kept, or given back. */
export function createPortalInputs(app: RollupApp, outputs: Outputs): PortalInputs {
  const refunds = createRefunds(app);

  async function ask(input: Input, claim: Claim, deposit: Deposit | undefined): Promise<Verdict> {
    const [verdict, held] = await outputs.hold(input, () =>
      // A copy, so that nothing that a handler does can change the refund.
      claim(structuredClone(deposit)).catch((error: unknown) => {
        console.error(error);
        return HANDLER_FAILED;
      }),
    );
    // If this throws, the input is rejected: the handler has counted the deposit, so a refund would pay twice.
    if (verdict === "keep") await held.release();
    return verdict === "pass" && held.count > 0 ? REJECTED : verdict;
  }

  return {
    async offer(input, claim, isLast) {
      if (!claim && !isLast) return "passed";
      const deposit = readDeposit(input);
      if (isRefusal(deposit)) {
        await app.createReport({ payload: encodeReport(deposit) });
        return "closed";
      }
      const verdict = claim ? await ask(input, claim, deposit) : "pass";
      if (verdict === "pass" && !isLast) return "passed";

      if (!deposit) await refunds.takeRelay(input);
      else if (verdict !== "keep")
        await refunds.giveBack(input, deposit, verdict === "pass" ? UNCLAIMED : verdict);
      return verdict === "keep" ? "kept" : "closed";
    },
  };
}

/** A refusal here means that there is nothing to keep or to give back. */
function readDeposit({ sender, payload }: Input): Deposit | RefusalReport | undefined {
  try {
    const deposit = decodeDeposit(sender, payload);
    return deposit?.kind === "erc20" && deposit.failed ? NOT_TRANSFERRED : deposit;
  } catch (error) {
    return refusal("INPUT_MALFORMED", reasonOf(error));
  }
}
