import {
  type Deployment,
  inputIndexOf,
  type RefusalReport,
  type RollupClient,
  type RollupOutput,
  type SigningClient,
  sendInput,
  validateOutput,
} from "@veilgate/protocol";
import {
  type Address,
  decodeFunctionData,
  encodeFunctionData,
  type Hash,
  isAddressEqual,
  parseAbi,
} from "viem";

const documentsAbi = parseAbi([
  "function signDocument(bytes32 documentHash)",
  "function DocumentSigned(bytes32 documentHash, address signer, uint64 signedAt)",
]);
const outputsAbi = parseAbi(["function Notice(bytes payload)"]);

export interface Signature {
  signer: Address;
  signedAt: number;
}

export type SigningProgress =
  | { stage: "sending" | "running" | "claiming" }
  | { stage: "validated"; txHash: Hash; outputIndex: bigint }
  | { stage: "refused"; refusal: RefusalReport };

export interface Signer {
  client: SigningClient;
  rollup: RollupClient;
  contracts: Deployment["contracts"];
}

/** Signs a hash, and follows the input until the chain has validated its notice. */
export async function* signDocument(signer: Signer, documentHash: Hash): AsyncGenerator<SigningProgress> {
  const { client, rollup, contracts } = signer;
  yield { stage: "sending" };
  const input = encodeFunctionData({ abi: documentsAbi, functionName: "signDocument", args: [documentHash] });
  const receipt = await sendInput(client, contracts, input);
  const inputIndex = inputIndexOf(receipt);

  yield { stage: "running" };
  const { refusal } = await rollup.waitForInput(inputIndex);
  if (refusal) {
    yield { stage: "refused", refusal };
    return;
  }

  yield { stage: "claiming" };
  const outputs = await rollup.waitForOutputs(inputIndex);
  const notice = outputs.find((output) => isNoticeOf(output, documentHash, client.account.address));
  if (!notice) throw new Error("The dApp accepted the input, but gave no notice of this signature.");
  await validateOutput(client, contracts, notice);
  yield { stage: "validated", txHash: receipt.transactionHash, outputIndex: notice.index };
}

export async function readSignatures(rollup: RollupClient, documentHash: Hash): Promise<Signature[]> {
  const { signatures = [] } = await rollup.inspect<{ signatures?: Signature[] }>(`documents/${documentHash}`);
  return signatures;
}

/** Reads `raw`, which the chain validates, and not the node's decoding of it. */
function isNoticeOf({ raw }: RollupOutput, documentHash: Hash, signer: Address): boolean {
  try {
    const [payload] = decodeFunctionData({ abi: outputsAbi, data: raw }).args;
    const { functionName, args } = decodeFunctionData({ abi: documentsAbi, data: payload });
    return functionName === "DocumentSigned" && args[0] === documentHash && isAddressEqual(args[1], signer);
  } catch {
    return false;
  }
}
