import { VeilgateError } from "@veilgate/protocol";
import {
  type Address,
  BaseError,
  type Client,
  createPublicClient,
  custom,
  encodeFunctionData,
  type Hex,
  hashMessage,
  padHex,
  parseAbi,
  RpcRequestError,
  verifyMessage,
} from "viem";

const accountAbi = parseAbi([
  "function isValidSignature(bytes32 hash, bytes signature) view returns (bytes4)",
]);
const ERC1271_YES = padHex("0x1626ba7e", { dir: "right" });

/** How nodes say that the code which they ran has failed. Any other error says nothing of the signature. */
const CODE_FAILED =
  /revert|out.?of.?gas|invalid.?(?:fe)?.?(?:opcode|jump)|stack.?(?:under|over)flow|\bE?VM (?:error|exception|execution)/i;

/**
 * Whether an address has signed a message, by its key or as a contract account (ERC-1271, ERC-6492). Throws
 * `CHAIN_UNAVAILABLE` if the chain gave no answer.
 */
export async function isSignedBy(
  client: Pick<Client, "request">,
  signed: { address: Address; message: string; signature: Hex },
): Promise<boolean> {
  if (await verifyMessage(signed).catch(() => false)) return true;

  // viem turns every failure of its call into "no", so failures are noted on their way there.
  let hasFailed = false;
  const request = (call: never): Promise<unknown> =>
    client.request(call).catch((error) => {
      hasFailed ||= !isFailureOfCode(error);
      throw error;
    });
  const watched = createPublicClient({ ccipRead: false, transport: custom({ request }, { retryCount: 0 }) });

  // viem refuses a signature of under 32 bytes, and a Safe that has approved a message on chain takes an empty one.
  const data = encodeFunctionData({ abi: accountAbi, args: [hashMessage(signed.message), signed.signature] });
  const answer = await watched.call({ to: signed.address, data }).catch(() => undefined);
  if (answer?.data?.startsWith(ERC1271_YES)) return true;
  if (!hasFailed && (await watched.verifyMessage(signed).catch(() => false))) return true;
  if (!hasFailed) return false;
  throw new VeilgateError(
    "CHAIN_UNAVAILABLE",
    "The signature can't be checked on the gate's chain now. Try again.",
  );
}

function isFailureOfCode(error: unknown): boolean {
  const refusal = error instanceof BaseError && error.walk((cause) => cause instanceof RpcRequestError);
  return refusal instanceof RpcRequestError && (refusal.code === 3 || CODE_FAILED.test(refusal.details));
}
