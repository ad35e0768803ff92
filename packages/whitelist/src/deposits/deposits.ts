import {
  addressRelayV1,
  type Deposit,
  decodeDeposit,
  encodeReport,
  isPortal,
  type PortalAddresses,
  type RefusalReport,
  reasonOf,
} from "@veilgate/protocol";
import { type Address, type Hex, pad, size } from "viem";
import { isRefusal, refusal } from "../refusal.js";
import type { AdvanceStatus, Input, RollupApp } from "../rollup-app.js";
import { HeldDeposits } from "./held-deposits.js";
import { IndexSet } from "./index-set.js";
import { createRefunds } from "./refunds.js";

/** A handler's answer: it takes the input, rejects it, leaves it to later handlers, or says why it refuses it. */
export type Verdict = AdvanceStatus | "pass" | RefusalReport;

/** Each deposit is kept, refunded, held or left to be reclaimed, and never two of these. */
export interface Deposits {
  /** v1.5's relay counts as a portal, since refunds depend on its input being accepted too. */
  isPortalInput(input: Input): boolean;
  /** Handles a portal's input. `offer` shows the dApp's handlers its deposit, or, with none, v1.5's address relay. */
  take(input: Input, offer: (deposit: Deposit | undefined) => Promise<Verdict>): Promise<AdvanceStatus>;
  /** Refunds the deposit of an earlier input, unless this application has kept or refunded it, or holds it. */
  reclaim(input: Input, index: bigint, portal: Address, payload: Hex): Promise<RefusalReport | undefined>;
  /** Refunds the held deposits of those who are banned no more. */
  release(input: Input): Promise<void>;
  /** Whether a handler has ever kept one. */
  hasKeptAny(): boolean;
}

/** The gate cuts a reclaimed deposit's payload at this size, and the InputBox takes none that is larger than that. */
const [CUT_BYTES, MAX_INPUT_BYTES] = [65_056, 65_536];

const UNCLAIMED = refusal("DEPOSIT_UNCLAIMED", "The backend has no handler for this deposit.");
const NOT_TRANSFERRED = refusal(
  "DEPOSIT_NOT_TRANSFERRED",
  "The token refused the transfer, so nothing was deposited and nothing is returned.",
);

interface DepositRules {
  /** The reason to refund every deposit, for as long as the dApp may keep none. */
  whyClosed(): RefusalReport | undefined;
  /** Whether a depositor's deposits may be neither kept nor refunded just now. */
  mustHold(depositor: Address): boolean;
}

export function createDeposits(
  app: RollupApp,
  others: PortalAddresses | undefined,
  { whyClosed, mustHold }: DepositRules,
): Deposits {
  const refunds = createRefunds(app);
  /** The inputs whose deposits were kept or refunded. A machine forgets a rejected input, so it can't list those. */
  const settled = new IndexSet();
  const held = new HeldDeposits();
  let hasKeptAny = false;

  function hold(index: number, deposit: Deposit): RefusalReport {
    const { depositor } = deposit;
    const hint = held.add(index, deposit)
      ? "It is refunded when the ban is lifted."
      : "Once the ban is lifted, anyone can reclaim it.";
    const message = `The deposit of input ${index} is held, since ${depositor} or its person is banned.`;
    return Object.assign(refusal("DEPOSIT_HELD", message, { hint }), { depositor });
  }

  function settle(index: number, { depositor }: Deposit): void {
    settled.add(index);
    held.delete(index, depositor);
  }

  return {
    isPortalInput: ({ sender }) => sender === addressRelayV1 || isPortal(sender, others),

    async take(input, offer) {
      const deposit = readDeposit(input.sender, input.payload, others);
      if (isRefusal(deposit)) {
        await app.createReport({ payload: encodeReport(deposit) });
        return "accept";
      }
      if (!deposit) {
        if ((await offer(undefined)) === "reject") return "reject";
        await refunds.takeRelay(input);
        return "accept";
      }

      const index = indexOf(input);
      if (mustHold(deposit.depositor)) {
        await app.createReport({ payload: encodeReport(hold(index, deposit)) });
        return "accept";
      }
      // A copy, so that nothing that a handler does can change the refund.
      const verdict = whyClosed() ?? (await offer(structuredClone(deposit)));
      if (verdict === "reject") return "reject";
      if (verdict === "accept") hasKeptAny = true;
      else await refunds.giveBack(input, deposit, verdict === "pass" ? UNCLAIMED : verdict);
      settle(index, deposit);
      return "accept";
    },

    async reclaim(input, index, portal, payload) {
      // A refund needs none of the data at a deposit's end, so zeros can stand for what the gate cut off.
      const whole =
        size(payload) === CUT_BYTES ? pad(payload, { dir: "right", size: MAX_INPUT_BYTES }) : payload;
      const deposit = index < indexOf(input) ? readDeposit(portal, whole, others) : undefined;
      if (!deposit) return refusal("NOT_A_DEPOSIT", `Input ${index} is not an earlier input from a portal.`);
      if (isRefusal(deposit)) return deposit;
      if (settled.has(Number(index))) {
        return refusal("DEPOSIT_SETTLED", `The deposit of input ${index} was kept, or has been returned.`);
      }
      if (mustHold(deposit.depositor)) return hold(Number(index), deposit);
      const reason = refusal(
        "DEPOSIT_RECLAIMED",
        `The deposit of input ${index} was not kept, and is returned.`,
      );
      await refunds.giveBack(input, deposit, reason);
      settle(Number(index), deposit);
      return undefined;
    },

    async release(input) {
      for (const [index, deposit] of held.list((depositor) => !mustHold(depositor))) {
        // This report has no code, or a client would take the `unban` for refused.
        await refunds.giveBack(input, deposit, { released: index });
        settle(index, deposit);
      }
    },

    hasKeptAny: () => hasKeptAny,
  };
}

/** Throws on metadata that no node sends: a deposit that can't be recorded could be reclaimed after it was kept. */
function indexOf({ metadata: { input_index: index } }: Input): number {
  if (Number.isSafeInteger(index) && index >= 0) return index;
  throw new TypeError("The input's metadata needs input_index, as a whole number.");
}

/** A refusal here means that there is nothing to keep or to give back. */
function readDeposit(
  sender: Address,
  payload: Hex,
  others: PortalAddresses | undefined,
): Deposit | RefusalReport | undefined {
  try {
    const deposit = decodeDeposit(sender, payload, others);
    return deposit?.kind === "erc20" && deposit.failed ? NOT_TRANSFERRED : deposit;
  } catch (error) {
    return refusal("INPUT_MALFORMED", reasonOf(error));
  }
}
