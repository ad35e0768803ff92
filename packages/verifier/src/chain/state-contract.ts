import { rpcTransport } from "@veilgate/protocol/internal/chain";
import { type ContractFunctionName, createClient, encodeFunctionData, parseAbi } from "viem";
import type { ChainAnswer, ChainQuestion } from "../chain-facts.js";
import { describeFailure, revertedWith, WrongAnswer } from "./rpc-failure.js";
import type { Network } from "./settings.js";

const stateAbi = parseAbi([
  "function idExists(uint256 id) view",
  "function getStateInfoByIdAndState(uint256 id, uint256 state) view",
  "function getGISTRootInfo(uint256 root) view",
]);

/** A state's entry is a root's with the id in front: itself, its successor, two times and two blocks. */
const ROOT_ENTRY_WORDS = 6;

/** Asks one network's State contract. Questions of the same tick share an HTTP request. It never rejects. */
export type StateContract = (question: ChainQuestion) => Promise<ChainAnswer>;

export function connectStateContract(network: Network, timeoutMs: number): StateContract {
  const { rpcUrl, chainId, stateAddress, batchSize } = network;
  const { request } = createClient({
    transport: rpcTransport(rpcUrl, {
      batchSize,
      timeoutMs,
      patienceMs: timeoutMs,
      maxResponseBodySize: 1 << 20,
    }),
  });
  const notState = (): Error => new WrongAnswer(`no State contract answers at ${stateAddress}`);
  let askingChainId: Promise<unknown> | undefined;

  /** Asked beside every read, since the chain behind a URL can change. */
  async function requireChainId(): Promise<void> {
    askingChainId ??= request({ method: "eth_chainId" }).finally(() => (askingChainId = undefined));
    const actual = Number(await askingChainId);
    if (actual !== chainId) throw new WrongAnswer(`the RPC serves chain ${actual}, not ${chainId}`);
  }

  async function call(
    functionName: ContractFunctionName<typeof stateAbi>,
    args: [bigint] | [bigint, bigint],
    words: number,
  ): Promise<bigint[]> {
    const data = encodeFunctionData({ abi: stateAbi, functionName, args });
    const result = await request({ method: "eth_call", params: [{ to: stateAddress, data }, "latest"] });
    const decoded = toWords(result);
    if (decoded.length !== words) throw notState();
    return decoded;
  }

  /** Undefined if the contract says that it has no such entry. */
  async function readEntry(question: ChainQuestion): Promise<ChainAnswer | undefined> {
    const [functionName, args, missing] =
      question.kind === "state"
        ? (["getStateInfoByIdAndState", [question.id, question.state], "State does not exist"] as const)
        : (["getGISTRootInfo", [question.root], "Root does not exist"] as const);
    let entry: bigint[];
    try {
      entry = await call(functionName, [...args], ROOT_ENTRY_WORDS - 1 + args.length);
    } catch (error) {
      if (revertedWith(error, missing)) return undefined;
      throw error;
    }
    if (args.some((arg, index) => entry[index] !== arg)) throw notState();
    const [successor, , replacedAt] = entry.slice(args.length);
    if (!successor !== !replacedAt) throw notState();
    return replacedAt ? { status: "replaced", replacedAt: Number(replacedAt) } : { status: "latest" };
  }

  async function isPublished(id: bigint): Promise<boolean> {
    const [exists] = await call("idExists", [id], 1);
    return exists !== 0n;
  }

  return async (question) => {
    // The id goes before its state, so that a first publication between the two can't hide a genesis state.
    const reads = [
      requireChainId(),
      question.kind === "gistRoot" || isPublished(question.id),
      readEntry(question),
    ] as const;
    // A wrong chain explains any other failure, so it is reported first.
    const failure = (await Promise.allSettled(reads)).find((read) => read.status === "rejected");
    if (failure) return { status: "unavailable", reason: describeFailure(failure.reason) };
    const [, published, entry] = await Promise.all(reads);
    return entry ?? { status: published ? "unknown" : "unpublished" };
  };
}

/** Stricter than an ABI decoder, which would ignore what follows the words that it expects. */
function toWords(result: unknown): bigint[] {
  if (typeof result !== "string" || !/^0x(?:[0-9a-f]{64})+$/i.test(result)) return [];
  return (result.slice(2).match(/.{64}/g) ?? []).map((word) => BigInt(`0x${word}`));
}
