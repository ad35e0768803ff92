import { toProblem } from "@veilgate/react";

const MAX_DETAIL_LENGTH = 200;
const ALREADY_ASKING = -32002;

/** Says why a wallet did not do something, such as "connect". Wallets throw plain objects as well as errors. */
export function explainWalletError(error: unknown, action: string): string {
  if (toProblem(error).code === "SIGNATURE_REFUSED")
    return `You declined to ${action} in your wallet. Try again when you are ready.`;
  const { code, data, details, message = "" } = Object(error);
  if ([code, data?.originalError?.code].includes(ALREADY_ASKING))
    return "Your wallet is already asking you. Open it, and answer there.";
  return `The wallet could not ${action}. ${String(details ?? message).slice(0, MAX_DETAIL_LENGTH)}`;
}
