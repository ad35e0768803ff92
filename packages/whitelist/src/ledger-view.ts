import type { Admission, Examiner, PolicySummary } from "@veilgate/protocol";
import type { Address } from "viem";
import type { Change } from "./changes.js";

/** Where an address stands under one policy. The two times outlive the admission. */
export interface Standing {
  /** The latest admission, which may have expired. Absent if there never was one. */
  readonly admission?: Admission | "revoked";
  readonly lastProvedAt?: number;
  /** The latest revocation that covers this policy, be it of the policy or of the whole address. */
  readonly lastRevokedAt?: number;
}

/** Whom a nullifier stands for under one policy. Their watermarks are those of their latest address. */
export interface Person {
  readonly address: Address;
  /** When their own latest proof runs out. Another's proof for that address does not keep them there. */
  readonly expiresAt: number;
  /** Whether any address of theirs is banned. */
  readonly banned: boolean;
}

export interface MachinePolicy {
  readonly policy: PolicySummary;
  readonly requestIds: readonly bigint[];
  readonly examiner: Examiner;
}

/** All that the rules may ask of the state, so that its layout can change without them. */
export interface LedgerView {
  policy(name: string): PolicySummary | undefined;
  /** In the order in which they were first set. */
  policies(): PolicySummary[];
  /** The policy on the machine route whose current revision has this request; of several, the one set last. */
  askedBy(requestId: bigint): MachinePolicy | undefined;
  /** Whether an upgrade has more inputs to carry over, such as a ban. */
  isPartial(): boolean;
  standing(policy: string, user: Address): Standing;
  isBanned(user: Address): boolean;
  person(policy: string, nullifier: string): Person | undefined;
  /** Everyone who has proved for an address, but on the word of a signer that has been revoked. */
  nullifiersOf(user: Address): { policy: string; nullifier: string }[];
  isSignerRevoked(signer: Address): boolean;
  /** False for a change that needs memory which the ledger may not take. */
  hasRoomFor(change: Change): boolean;
}
