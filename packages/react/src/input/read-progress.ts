import {
  type Deployment,
  inputBoxAbi,
  type RollupClient,
  readTransactionFate,
  type TransactionFate,
} from "@veilgate/protocol";
import { type Client, isAddressEqual, parseEventLogs, type TransactionReceipt } from "viem";
import type { InputRecord } from "./input-record.js";

export interface InputSources {
  chain: Client;
  rollup: Pick<RollupClient, "readInput">;
  deployment: Pick<Deployment, "chainId" | "contracts">;
}

const hint = "Send it again if you still want it.";
const failures = {
  reverted: { code: "CONTRACT_REFUSED", message: "The transaction reverted, so it did nothing." },
  replaced: {
    code: "TRANSACTION_REPLACED",
    message: "The transaction was cancelled or replaced in your wallet, so it did nothing.",
    hint,
  },
  dropped: {
    code: "TRANSACTION_DROPPED",
    message: "The network dropped the transaction before it was mined.",
    hint: "If your wallet still lists it as pending, speed it up there. Otherwise, send it again.",
  },
  empty: { code: "CONTRACT_REFUSED", message: "The transaction was mined, but it added no input.", hint },
};

/** Looks once at an input. A read that fails changes no stage, and sets `isOffline`. */
export async function readProgress(
  sources: InputSources,
  known: InputRecord,
): Promise<{ record: InputRecord; isOffline: boolean }> {
  const [record, fate] = await findFate(sources.chain, known);
  const moved = (change: Partial<InputRecord>, isOffline = false) => ({
    record: { ...record, index: undefined, problem: undefined, mayBeMined: false, ...change },
    isOffline,
  });
  if (!fate || fate.status === "unknown") return { record, isOffline: fate?.error !== undefined };
  if (fate.status === "pending") return moved({ stage: "mining" });
  if (fate.status !== "mined")
    return moved({ stage: "failed", problem: failures[fate.status], mayBeMined: fate.status === "dropped" });

  // The receipt is read at each look, because a reorganisation can give the input another index.
  const added = findInputIndex(sources, fate.receipt);
  if (added === undefined)
    return moved(record.mustAddInput ? { stage: "failed", problem: failures.empty } : { stage: "accepted" });
  const index = String(added);
  try {
    const result = await sources.rollup.readInput(added);
    if (!result) return moved({ stage: "running", index });
    const { refusal: problem, isAccepted } = result;
    return moved({ stage: problem ? "refused" : "accepted", index, problem, isRolledBack: !isAccepted });
  } catch {
    return moved({ stage: "running", index }, true);
  }
}

/** Looks by the hash, and by the expected nonce if there is no hash or the RPC has never had it. */
async function findFate(chain: Client, known: InputRecord): Promise<[InputRecord, TransactionFate?]> {
  const { sent, expected } = known;
  if (sent) {
    const fate = await readTransactionFate(chain, sent);
    const isUnseen = fate.status === "unknown" && !fate.error && fate.sent.nonce === undefined;
    if (!isUnseen) return [learn(known, fate), fate];
  }
  if (expected?.nonce === undefined) return [known];
  const fate = await readTransactionFate(chain, expected);
  if ("receipt" in fate) return [learn(known, fate), fate];
  // The nonce is only a guess, so another transaction that has taken it says nothing about this one.
  if (fate.status === "replaced")
    return findFate(chain, { ...known, expected: { ...expected, nonce: expected.nonce + 1 } });
  return fate.status === "unknown" ? [known, fate] : [known];
}

function learn(record: InputRecord, fate: TransactionFate): InputRecord {
  const hash = "receipt" in fate ? fate.receipt.transactionHash : fate.sent.hash;
  return { ...record, sent: { ...fate.sent, hash } };
}

function findInputIndex({ deployment }: InputSources, { logs }: TransactionReceipt): bigint | undefined {
  const { inputBox, application } = deployment.contracts;
  return parseEventLogs({ abi: inputBoxAbi, eventName: "InputAdded", logs }).find(
    ({ address, args }) => isAddressEqual(address, inputBox) && isAddressEqual(args.appContract, application),
  )?.args.index;
}
