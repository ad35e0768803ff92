import { addressRelayV1, type Deposit, encodeReport, type RefusalReport } from "@veilgate/protocol";
import { type Address, hexToString } from "viem";
import { parseAddress } from "../addresses.js";
import type { Input, RollupApp } from "../rollup-app.js";
import { refundVoucher } from "./vouchers.js";

/**
 * The report of a refunded deposit. It says why it was refunded, to whom, and whether its voucher has been issued
 * yet.
 *
 * @example
 * const hasVoucher = (report: RefundReport) => report.refund === "issued";
 */
export interface RefundReport extends RefusalReport {
  depositor: Address;
  refund: "issued" | "deferred";
}

/** Once either has resolved, the input must be accepted, or the vouchers are lost. */
export interface Refunds {
  giveBack(input: Input, deposit: Deposit, reason: RefusalReport | { released: number }): Promise<void>;
  /** Takes v1.5's word of the application's address, and issues the refunds that waited for it. */
  takeRelay(input: Input): Promise<void>;
}

const RELAY_HINT = `The refund waits for the application's address. Anyone can send it, by calling relayDAppAddress on ${addressRelayV1}.`;

/** A copy to keep for long. A refund's voucher needs none of the depositor's data. */
export function withoutData(deposit: Deposit): Deposit {
  const bare = { ...deposit, baseLayerData: "0x", execLayerData: "0x" } as const;
  return bare;
}

export function createRefunds(app: RollupApp): Refunds {
  const owed = new Set<Deposit>();
  let application: Address | undefined;

  async function payOwed(input: Input): Promise<void> {
    for (const deposit of owed) {
      const voucher = refundVoucher({ ...input, application }, deposit);
      if (!voucher) continue;
      try {
        await app.createVoucher?.(voucher);
        owed.delete(deposit);
      } catch (error) {
        // It stays owed. Rejecting the input would forget the debt.
        console.error(error);
      }
    }
  }

  return {
    async giveBack(input, deposit, reason) {
      if (!app.createVoucher)
        throw new TypeError("The app has no createVoucher, so it can't return a deposit.");
      application ??= parseAddress(input.metadata.app_contract ?? "");
      // A reason that JSON can't hold must fail the input before anything is owed.
      const plainReason = encodeReport(reason);
      const debt = withoutData(deposit);
      owed.add(debt);
      await payOwed(input);

      const deferred = owed.has(debt);
      const report: RefundReport = {
        ...JSON.parse(hexToString(plainReason)),
        ...(deferred && !application && { hint: RELAY_HINT }),
        depositor: deposit.depositor,
        refund: deferred ? "deferred" : "issued",
      };
      // The voucher matters more than its explanation.
      await app.createReport({ payload: encodeReport(report) }).catch(console.error);
    },
    async takeRelay(input) {
      application ??= parseAddress(input.payload);
      await payOwed(input);
    },
  };
}
