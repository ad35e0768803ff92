import { readTransactionFate, type SentTransaction, VeilgateError } from "@veilgate/protocol";
import {
  broadcast,
  classifyRpcFailure,
  recordSent,
  requireMined,
  waitForFate,
} from "@veilgate/protocol/internal/chain";
import {
  type Address,
  BaseError,
  type Client,
  type Hash,
  type Hex,
  keccak256,
  NonceTooLowError,
  parseTransaction,
} from "viem";
import { getBlock } from "viem/actions";
import { progress } from "../terminal.js";

const PATIENCE = { timeoutMs: 600_000 };
const RESEND_MS = 10_000;
/** A reorganisation is a few blocks deep, and a command has one transaction in each. */
const MAX_RESENT = 8;

interface Entry {
  signed: Hex;
  sent: SentTransaction;
  /** Of the block that it was last seen in. */
  blockHash?: Hash;
  blockNumber?: bigint;
}

/** The transactions that one command has signed. Each builds on those before it. */
export interface Outbox {
  /** Sends a transaction, again if it is dropped, and gives the hash under which it succeeded. */
  send(from: Address, signed: Hex): Promise<Hash>;
  /** Throws unless all of them still stand. Those that a reorganisation took out are sent again first. */
  confirm(): Promise<void>;
  /** Whether a block that held one of them has been replaced. */
  wasReorganised(): Promise<boolean>;
}

export function createOutbox(client: Client, onMined: (block: bigint) => Promise<void>): Outbox {
  const entries: Entry[] = [];
  let hasMoved = false;

  async function follow(entry: Entry): Promise<Hash> {
    let [resentAt, isAnnounced] = [Date.now(), false];
    const fate = await waitForFate(client, entry.sent, PATIENCE, async () => {
      if (Date.now() - resentAt < RESEND_MS) return;
      if (!isAnnounced) progress(`Waiting for the transaction ${entry.sent.hash}`);
      // It can't be mined while an earlier one is missing.
      for (const { signed } of entries.slice(-MAX_RESENT)) await broadcast(client, signed);
      [resentAt, isAnnounced] = [Date.now(), true];
    });
    if (fate.status !== "mined") entries.splice(entries.indexOf(entry), 1);
    // The next transaction must see that this nonce is used.
    const taker =
      fate.status === "replaced"
        ? await waitForFate(client, { hash: fate.by }, { timeoutMs: RESEND_MS })
        : fate;
    if (fate.status !== "mined" && "receipt" in taker) await onMined(taker.receipt.blockNumber);
    const { transactionHash, blockHash, blockNumber } = requireMined(fate);
    if (entry.blockHash !== blockHash && entry === entries.at(-1)) await onMined(blockNumber);
    hasMoved ||= entry.blockHash !== undefined && entry.blockHash !== blockHash;
    Object.assign(entry, { blockHash, blockNumber, sent: { ...entry.sent, earlier: [transactionHash] } });
    return transactionHash;
  }

  /** A block's hash stands for all blocks before it, so the first that has not changed ends the search. */
  async function confirm(count = entries.length): Promise<void> {
    for (const entry of entries.slice(0, count).reverse()) {
      const { blockHash } = entry;
      await follow(entry);
      if (entry.blockHash === blockHash) return;
    }
  }

  /** Throws if the node refused it. A failure that leaves this open is no refusal. */
  async function handOver({ signed, sent }: Entry): Promise<void> {
    try {
      await client.request({ method: "eth_sendRawTransaction", params: [signed] });
    } catch (error) {
      if (classifyRpcFailure(error) === "outage") return;
      // A provider that retries by itself may refuse its own second copy.
      const fate = await readTransactionFate(client, { hash: sent.hash });
      if (fate.status !== "unknown") return;
      if (!fate.error) throw explainRefusal(error, sent);
      const message = `The RPC failed while the transaction ${sent.hash} was sent, so that may be mined or not.`;
      throw new VeilgateError("CHAIN_UNAVAILABLE", message, {
        hint: "Run the command again once the RPC answers.",
      });
    }
  }

  return {
    confirm: () => confirm(),
    async wasReorganised(): Promise<boolean> {
      const { blockNumber, blockHash } = entries.at(-1) ?? {};
      if (hasMoved || blockNumber === undefined) return hasMoved;
      return getBlock(client, { blockNumber }).then(
        ({ hash }) => hash !== blockHash,
        () => false,
      );
    },
    async send(from, signed): Promise<Hash> {
      await confirm();
      const { nonce = 0, ...call } = parseTransaction(signed);
      const entry = { signed, sent: recordSent({ ...call, hash: keccak256(signed), from, nonce }) };
      await handOver(entry);
      entries.push(entry);
      const hash = await follow(entry);
      await confirm(entries.length - 1);
      return hash;
    },
  };
}

/** The plan was made without the other transaction, so it is not sent again under the next nonce. */
function explainRefusal(error: unknown, { from, nonce }: SentTransaction): unknown {
  if (!(error instanceof BaseError && NonceTooLowError.nodeMessage.test(error.details.toLowerCase())))
    return error;
  const message = `Another transaction of ${from} has just used the nonce ${nonce}, so this one was refused.`;
  return new VeilgateError("TRANSACTION_REPLACED", message);
}
