import type { EnrolmentView, SessionState, SignedPass } from "@veilgate/protocol";
import type { Address, Hash } from "viem";
import type { Closure } from "../../closures.js";
import type { Problem } from "../../problem.js";
import type { Cost, GateActions } from "../../state.js";
import type { Account, Attempt, Delivery, Plan } from "./facts.js";
import type { Kept, Model, OpenEnrolment, SessionKey } from "./model.js";

/** What a poll learnt of the admission. */
export interface Tracked {
  /** The `at` of the attempt that was kept when the poll began. */
  from: number | undefined;
  /** That attempt, or a later one that the gate's logs show. */
  latest?: { attempt: Attempt; delivery: Delivery } | undefined;
  search?: { cursor: string; isBehind: boolean } | undefined;
}

/** One of `GateActions`, with its argument. */
export interface Click {
  type: "clicked";
  action: keyof GateActions;
  key?: string | undefined;
}

/** All that can happen to a visit. An event that names what it is `of` is dropped if that has been left meanwhile. */
export type Event =
  | Click
  | { type: "watched"; isWatched: boolean }
  | { type: "signerChanged"; signer: Model["signer"] }
  | { type: "pollBegan" }
  | { type: "planRead"; plan: Plan }
  | { type: "closureRead"; closure: Closure | undefined }
  | { type: "unminedRead"; hasUnmined: boolean }
  /** The two come together, or a finished admission could be seen beside a whitelist that lacks it. */
  | { type: "accountRead"; account: Account; tracked: Tracked | undefined }
  | { type: "sessionRead"; of: string; state: SessionState }
  | { type: "sessionOpened"; of?: string; gateway: Kept["gateway"] }
  | { type: "signInRead"; signIn: Kept["signIn"]; refusal?: Problem | undefined; isDown?: boolean }
  | { type: "enrolmentRead"; of?: OpenEnrolment; opened: OpenEnrolment; view?: EnrolmentView | undefined }
  | { type: "costRead"; cost: Cost }
  | { type: "sendersRead"; senders: Address[] }
  /** `waitMs` is set if any read failed, also one whose problem the visitor need not see. */
  | { type: "pollEnded"; problem?: Problem | undefined; waitMs?: number | undefined }
  | { type: "noRelayer"; provedAt: number }
  | { type: "sent"; provedAt: number; txHash: Hash | undefined; relay?: SessionKey }
  /** `revert` is the name of the gate's error. */
  | { type: "actionEnded"; failure?: Problem; revert?: string | undefined };

/** Work for the edge. Each but `poll` belongs to the running action, and ends it or leads to the next. */
export type Effect =
  | { type: "poll" }
  | { type: "prove" }
  | { type: "enrol"; opened: OpenEnrolment }
  | { type: "switchNetwork" }
  | { type: "relay"; provedAt: number; policy: string; pass: SignedPass; session: SessionKey }
  /** With a `session`, the relayer is first asked whether it is still at work on the pass. */
  | {
      type: "pay";
      provedAt: number;
      policy: string;
      pass?: SignedPass | undefined;
      session?: SessionKey | undefined;
    };

export type Transition = [model: Model, effect?: Effect];

export type EventOf<Type extends Event["type"]> = Extract<Event, { type: Type }>;
