import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { callGateway, type RelayerReport } from "@veilgate/protocol/internal/gateway";
import { formatEther, formatGwei } from "viem";
import { type Finding, fail, orElse, warn } from "./finding.js";

/** A relay's gas limit, rounded up. A node wants funds for all of it, at twice the estimated price. */
const GAS_OF_A_RELAY = 200_000n;
const FEW_RELAYS = 20n;
const STUCK_SECONDS = 120;

/** Gives nothing for a gateway that has no relayer. */
export async function checkRelayer(gateway: string): Promise<Finding[]> {
  try {
    return judgeRelayer(await callGateway<RelayerReport>(`${gateway}/v1/relayer`, {}));
  } catch (error) {
    if (error instanceof VeilgateError && error.code === "RELAY_DISABLED") return [];
    return [fail(`The gateway does not describe its relayer: ${reasonOf(error)}`, "Read the gateway's log.")];
  }
}

export function judgeRelayer({
  address,
  backlog,
  oldestSeconds,
  batchSeconds,
  ...amounts
}: RelayerReport): Finding[] {
  const [balance, fee, cap] = [BigInt(amounts.balance), BigInt(amounts.feePerGas), BigInt(amounts.feeCap)];
  const relays = balance / (GAS_OF_A_RELAY * (2n * fee < cap ? 2n * fee : cap) || 1n);
  const funds = `The relayer has ${formatEther(balance)} of the chain's coin, enough for ${relays > 0n ? `at least ${relays}` : "no"} more relays`;
  return orElse(
    [
      relays < FEW_RELAYS && (relays === 0n ? fail : warn)(`${funds}.`, `Send funds to ${address}.`),
      fee > cap &&
        warn(
          `Gas costs up to ${formatGwei(fee)} gwei, and the relayer may pay ${formatGwei(cap)}, so visitors pay for their own passes.`,
          "Wait for fees to fall, or raise the gateway's VEILGATE_MAX_FEE_GWEI.",
        ),
      oldestSeconds >= batchSeconds + STUCK_SECONDS &&
        fail(
          `The relayer has a backlog of ${backlog}, and its oldest pass has waited ${oldestSeconds} s.`,
          "Check the relayer's funds and VEILGATE_MAX_FEE_GWEI, and read the gateway's log.",
        ),
    ],
    `${funds}, and a backlog of ${backlog}.`,
  );
}
