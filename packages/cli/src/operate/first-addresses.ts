import { readListeners } from "@veilgate/on-chain-verification/internal";
import type { RollupClient, WhitelistStatus } from "@veilgate/protocol";
import type { Address } from "viem";
import { ask } from "./backend.js";
import { findFormerGates } from "./moderation.js";
import type { Target } from "./target.js";

const ADDRESSES_A_QUERY = 500;

/**
 * The addresses to ban beside `users`, so that the ban follows their people into former applications. Those have heard
 * of no proof since their upgrade, so they can't tell that a newer address is of a person whose funds they hold.
 */
export async function findFirstAddresses(
  target: Target,
  rollup: RollupClient | undefined,
  users: Address[],
): Promise<{ addresses: Address[]; note?: string }> {
  const gates = [target, ...(await findFormerGates(target))];
  const listeners = await Promise.all(gates.map(({ reader, gate }) => readListeners(reader, gate)));
  if (listeners.flat().length === 0) return { addresses: [] };
  const found = new Set<Address>();
  for (let start = 0; start < users.length; start += ADDRESSES_A_QUERY) {
    const query = `whitelist-first-addresses/${users.slice(start, start + ADDRESSES_A_QUERY).join()}`;
    const answer = rollup && (await ask<{ addresses: Address[] }>(rollup, query));
    if (typeof answer !== "object") {
      const note =
        "A former application may know the person by an earlier address, which only the backend can name. Run this again once the node answers.";
      return { addresses: [], note };
    }
    for (const address of answer.addresses) found.add(address);
  }
  for (const user of users) found.delete(user);
  if (found.size === 0) return { addresses: [] };
  const note = `A former application may know only a person's first address, so the ban is also of ${[...found].join(", ")}.`;
  return { addresses: [...found], note };
}

/** The first addresses that keep a person banned after an unban. Each ban may have a reason of its own, so it stays. */
export async function findRemainingBans(
  target: Target,
  rollup: RollupClient,
  user: Address,
): Promise<Address[]> {
  const banned: Address[] = [];
  for (const address of (await findFirstAddresses(target, rollup, [user])).addresses) {
    const status = await ask<WhitelistStatus>(rollup, `whitelist/${address}`);
    if (typeof status !== "string" && status.banned) banned.push(address);
  }
  return banned;
}
