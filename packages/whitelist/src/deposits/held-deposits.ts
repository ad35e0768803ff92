import type { Deposit } from "@veilgate/protocol";
import type { Address } from "viem";
import { withoutData } from "./refunds.js";

/**
 * In assets, of which an ERC-1155 deposit has one for each id. The whole bounds both the memory and the vouchers of
 * one `unban`, and a depositor's share keeps one address from taking it all.
 */
export const MAX_HELD = { whole: 1024, depositor: 16 };

/**
 * The held deposits that an `unban` refunds by itself. One that doesn't fit is held all the same: it is not settled,
 * so a reclaim brings it to the backend again.
 */
export class HeldDeposits {
  readonly #byDepositor = new Map<Address, Map<number, Deposit>>();
  #assets = 0;

  /** Says whether the deposit is remembered. */
  add(index: number, deposit: Deposit): boolean {
    const own = this.#byDepositor.get(deposit.depositor) ?? new Map<number, Deposit>();
    if (own.has(index)) return true;
    const assets = assetsIn(deposit);
    const ownAssets = [...own.values()].reduce((sum, each) => sum + assetsIn(each), 0);
    if (ownAssets + assets > MAX_HELD.depositor || this.#assets + assets > MAX_HELD.whole) return false;
    this.#byDepositor.set(deposit.depositor, own.set(index, withoutData(deposit)));
    this.#assets += assets;
    return true;
  }

  delete(index: number, depositor: Address): void {
    const own = this.#byDepositor.get(depositor);
    const deposit = own?.get(index);
    if (!own || !deposit) return;
    this.#assets -= assetsIn(deposit);
    own.delete(index);
    if (own.size === 0) this.#byDepositor.delete(depositor);
  }

  /** The deposits of the depositors that `isChosen` picks, each with its input's index. */
  list(isChosen: (depositor: Address) => boolean): [number, Deposit][] {
    return [...this.#byDepositor].flatMap(([depositor, own]) => (isChosen(depositor) ? [...own] : []));
  }
}

function assetsIn(deposit: Deposit): number {
  return deposit.kind === "erc1155" ? Math.max(1, deposit.tokenIds.length, deposit.amounts.length) : 1;
}
