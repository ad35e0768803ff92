import { type SigningClient, VeilgateError } from "@veilgate/protocol";
import { formatEther, isAddressEqual } from "viem";
import { OWNER_KEY } from "../operate/keys.js";
import { ownedByContract } from "../operate/target.js";
import type { Job } from "./job.js";
import { refusal } from "./step.js";

export function requireSigner({ account, rehearsal, found, signerOf }: Job): SigningClient {
  if (found && rehearsal) return rehearsal.signerOf(found.owner);
  if (found?.isOwnedByContract) throw ownedByContract(found.owner);
  if (!account) {
    throw new VeilgateError("SETTING_INVALID", `Set ${OWNER_KEY} to the private key of the gate's owner.`, {
      hint: `Or name a file that holds it in ${OWNER_KEY}_FILE.`,
    });
  }
  if (!found || isAddressEqual(found.owner, account.address)) return signerOf(account);
  throw refusal(
    `Only the gate's owner, ${found.owner}, can go on, and this key is ${account.address}.`,
    `Set ${OWNER_KEY} to the owner's key.`,
  );
}

/** Before the first step, since a move to a new gate that runs dry leaves the old one closed. */
export async function requireFunds(job: Job, cost: bigint): Promise<void> {
  const { address } = requireSigner(job).account;
  const balance = await job.reader.getBalance({ address });
  if (balance >= cost) return;
  throw refusal(
    `${address} has ${inCoins(balance, job.chainId)}, and the plan costs about ${inCoins(cost, job.chainId)}.`,
    "Fund it, and run the command again.",
  );
}

const otherCoins: Record<number, string> = { 56: "BNB", 97: "BNB", 137: "POL", 80002: "POL" };

export function inCoins(wei: bigint, chainId: number): string {
  const amount = Number(formatEther(wei)).toLocaleString("en-US", { maximumSignificantDigits: 3 });
  return `${amount} ${otherCoins[chainId] ?? "ETH"}`;
}
