import { PROOF_CLOCK_MARGIN } from "@veilgate/protocol/internal/rollup";
import type { Address } from "viem";
import type { Change } from "../ledger/changes.js";
import type { Ledger } from "../ledger/ledger.js";
import type { Policy } from "../ledger/policies.js";
import { splitKey, toWatermark } from "../ledger/tables.js";
import { liveTerm } from "./terms.js";

/** The share of the limit that admissions can't take, so that a full whitelist can still end them. */
const RESERVED_SHARE = 1 / 16;
/** From this share of the limit on, each counted input looks for rows to drop. */
const DROP_FROM_SHARE = 7 / 8;
/** How many rows of each table one input looks at, which bounds its work. */
const ROWS_PER_INPUT = 1024;
/** A floor refuses everyone's older proofs. So a watermark joins it only after this long, or the policy's validity. */
const WATERMARK_AGE = 86_400;

/** Whether the ledger has no room for another admission. */
export function isFull(ledger: Ledger): boolean {
  return ledger.bytes >= ledger.maxBytes * (1 - RESERVED_SHARE);
}

/** False for a change that needs memory which the ledger may not take. */
export function hasRoomFor(ledger: Ledger, change: Change): boolean {
  if (!isFull(ledger)) return true;
  const reserve = ledger.maxBytes * RESERVED_SHARE;
  switch (change.kind) {
    case "granted":
      return ledger.hasEntry(change.policy, change.user);
    case "proved": {
      const { policy, user, nullifier, facts } = change;
      return (
        ledger.hasEntry(policy, user) &&
        facts.disclosed.length <= ledger.facts(policy, user).disclosed.length &&
        (nullifier === 0n || ledger.people.isTied(user, ledger.people.find(policy.number, nullifier)))
      );
    }
    default: {
      // A pass key is online, so it gets only half, and can't use up the room for bans.
      const allowed = change.kind === "passesVoided" ? reserve / 2 : reserve;
      return !needsReserve(ledger, change) || ledger.reserveUsed < allowed;
    }
  }
}

/** Applies a change that there is room for, and counts what it takes of the reserve. */
export function applyChange(ledger: Ledger, change: Change): void {
  const before = isFull(ledger) && needsReserve(ledger, change) ? ledger.bytes : undefined;
  ledger.apply(change);
  if (before !== undefined) ledger.reserveUsed += ledger.bytes - before;
}

/** Whether a change is about what the ledger doesn't hold. What it does hold can always be ended, room or not. */
function needsReserve(ledger: Ledger, change: Change): boolean {
  switch (change.kind) {
    case "passesVoided":
      return (
        ledger.signers.textOf(ledger.entry(change.policy, change.user).proof?.signer ?? 0) !== change.signer
      );
    case "revoked":
    case "revokedAll":
    case "banned":
      return !isKnown(ledger, change.user);
    default:
      return false;
  }
}

function isKnown(ledger: Ledger, user: Address): boolean {
  return (
    ledger.revokedAt(user) !== undefined ||
    ledger.people.tiesOf(user).length > 0 ||
    ledger.policies.all.some((policy) => ledger.hasEntry(policy, user))
  );
}

/**
 * Drops rows that hold nothing but old watermarks, once the ledger is nearly full. Each watermark is folded into a
 * floor, so no proof that its row refused can ever admit. Bans and the ties of nullifiers stay.
 */
export function dropSpentRows(ledger: Ledger, now: number): void {
  if (ledger.bytes >= ledger.maxBytes * DROP_FROM_SHARE) {
    for (const table of ["entries", "accounts", "voids"] as const) {
      const rows = ledger.tables[table];
      for (let left = Math.min(ROWS_PER_INPUT, rows.size); left > 0; left--) {
        // It goes down, since a removed row is replaced by the last one, which has then been looked at.
        const row = ledger.cursors[table] > 1 ? ledger.cursors[table] - 1 : rows.size;
        ledger.cursors[table] = row;
        dropIfSpent[table](ledger, row, now);
      }
    }
  }
  if (!isFull(ledger)) ledger.reserveUsed = 0;
}

const dropIfSpent = {
  entries(ledger: Ledger, row: number, now: number): void {
    const policy = ledger.policies.numbered(splitKey(ledger.tables.entries.keyOf(row))[1]);
    const entry = ledger.entries.read(row);
    if (typeof liveTerm(ledger, policy, entry, now) === "object") return;
    const revoked = entry.revokedAt === undefined ? 0 : toWatermark(entry.revokedAt + PROOF_CLOCK_MARGIN);
    if (raiseFloor(policy, Math.max(toWatermark(entry.lastProvedAt), revoked), now))
      ledger.entries.remove(row);
  },
  accounts(ledger: Ledger, row: number, now: number): void {
    const { accounts } = ledger.tables;
    const watermark = accounts.get(row, "revokedAt") + PROOF_CLOCK_MARGIN;
    if (accounts.get(row, "isBanned") === 1 || watermark > toWatermark(now - WATERMARK_AGE)) return;
    ledger.floor = Math.max(ledger.floor, watermark);
    accounts.remove(row);
  },
  voids(ledger: Ledger, row: number, now: number): void {
    const { voids } = ledger.tables;
    const [, policy, signer] = splitKey(voids.keyOf(row));
    // No pass of a revoked signer admits, so its watermarks guard nothing.
    const isSpent =
      ledger.revokedSigners.has(signer) ||
      raiseFloor(ledger.policies.numbered(policy), voids.get(row, "provedAt"), now);
    if (isSpent) voids.remove(row);
  },
};

/** Folds a watermark into a policy's floor, if it is old enough. */
function raiseFloor(policy: Policy, watermark: number, now: number): boolean {
  if (watermark > toWatermark(now - Math.min(WATERMARK_AGE, policy.summary.validFor))) return false;
  policy.floor = Math.max(policy.floor, watermark);
  return true;
}
