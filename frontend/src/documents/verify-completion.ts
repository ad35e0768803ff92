import {
  type Deployment,
  outputsAbi,
  type RollupClient,
  type RollupOutput,
  validateOutput,
} from "@veilgate/protocol";
import { type Client, decodeFunctionData, isAddressEqual } from "viem";
import { type RegisteredDocument, registryNoticesAbi } from "./registry";

export type Verdict = { stage: "claiming" } | { stage: "unproved" } | { stage: "verified"; notice: bigint };

/** Checks the node's word that a document is complete against a notice that the chain accepts. */
export async function verifyCompletion(
  client: Client,
  rollup: RollupClient,
  contracts: Pick<Deployment["contracts"], "application">,
  document: RegisteredDocument,
): Promise<Verdict> {
  if (document.completedInput === undefined) return { stage: "unproved" };
  const outputs = await rollup.readOutputs(BigInt(document.completedInput));
  if (!outputs) return { stage: "claiming" };
  const notice = outputs.find((output) => completes(output, document));
  if (!notice) return { stage: "unproved" };
  await validateOutput(client, contracts, notice);
  return { stage: "verified", notice: notice.index };
}

function completes({ raw }: RollupOutput, document: RegisteredDocument): boolean {
  try {
    const output = decodeFunctionData({ abi: outputsAbi, data: raw });
    if (output.functionName !== "Notice") return false;
    const notice = decodeFunctionData({ abi: registryNoticesAbi, data: output.args[0] });
    if (notice.functionName !== "DocumentCompleted") return false;
    const [id, documentHash, signers, completedAt] = notice.args;
    return (
      id === document.id &&
      documentHash === document.documentHash &&
      Number(completedAt) === document.completedAt &&
      signers.length === document.signers.length &&
      signers.every((signer, at) => isAddressEqual(signer, document.signers[at]?.address ?? "0x"))
    );
  } catch {
    return false;
  }
}
