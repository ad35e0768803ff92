import type { Deployment, EnrolmentView, NewSession, SessionRequest, SessionState } from "@veilgate/protocol";
import type { Address } from "viem";
import type { Closure } from "../../closures.js";
import type { Problem } from "../../problem.js";
import type { Cost, GateStep, Payer } from "../../state.js";
import type { Ask } from "../ask.js";
import type { Account, Attempt, Delivery, Plan } from "./facts.js";

/** What never changes during a visit. Another account or another policy is another visit. */
export interface Setup {
  ask: Ask;
  address: Address | undefined;
  deployment: Pick<Deployment, "chainId" | "gateway" | "enrolUrls" | "wallets">;
  pollingInterval: number;
  /** Until this time, a missing account may be a wallet that is still reconnecting. */
  awaitsAccountUntil: number;
}

export type SessionKey = Pick<NewSession, "id" | "secret">;

export interface OpenEnrolment {
  key: string;
  type: string;
  enrolUrl: string;
  /** Set where the issuer has Veilgate's enrolment API. */
  api?: { url: string; secret: string } | undefined;
  /** `down`: nothing answers at its address. `unsure`: something does, but the API could not be read. */
  trouble?: "down" | "unsure" | undefined;
}

/** What outlives a reload. Other tabs write it too, so it is read afresh for each event. */
export interface Kept {
  /** The credentials that the visitor has collected, or says that they have. */
  held?: Record<string, { displayUrl?: string | undefined }> | undefined;
  /** For each `anyOf`, the name of the alternative that the visitor chose. */
  chosen?: Record<number, string> | undefined;
  enrolment?: OpenEnrolment | undefined;
  /** The name of the identity wallet that the visitor chose. */
  wallet?: string | undefined;
  /** The visitor has said that their wallet can't prove. */
  gaveUp?: true | undefined;
  /** The session for the off-chain queries. What it discloses is never kept. */
  gateway?: ({ session: NewSession } & Pick<SessionRequest, "queries" | "alternatives">) | undefined;
  /** The sign-in that tells the wallet's DID, and then that DID. It proves no criterion. */
  signIn?: { session?: NewSession; did?: string | undefined } | undefined;
  /** When the on-chain request was last on show, in milliseconds. */
  shown?: number | undefined;
  /** The time of the proof whose admission a wallet or the relayer was last asked for. */
  tried?: number | undefined;
  /** When the account's wallet was asked to send it, until that answers. Its question outlives a page. */
  prompted?: number | undefined;
  sent?: Attempt | undefined;
  /** By this the relayer is asked about `sent`. */
  relay?: SessionKey | undefined;
  /** The block up to which the gate's logs were searched. A phone freezes a tab while its wallet is open. */
  searched?: string | undefined;
  /** The `term` of the admission that the visitor has asked to renew. */
  renews?: number | undefined;
}

/**
 * Sending an admission. It waits for a poll to begin (`queued`), which looks for one that is on its way already
 * (`checking`). Only then is the relayer or the wallet asked (`asking`).
 */
export interface Sending {
  name: "admit";
  phase: "queued" | "checking" | "asking";
  payer: Payer;
  /** Only the visitor may send a proof a second time. */
  isManual: boolean;
  /** The page knew that this proof had admitted, and still offered it: that admission has ended. */
  hasEnded: boolean;
  /** `kept.prompted` at the click. The visitor has not seen a later question. */
  knownPrompt: number | undefined;
}

/** All that the widget knows of one address's way through one policy. */
export interface Model {
  setup: Setup;
  /** The time of the current event, in milliseconds. */
  now: number;
  kept: Kept;
  /** Whether any component shows this visit. One that nobody sees sends nothing. */
  isWatched?: boolean | undefined;
  /** The connected account's wallet. Its `chainId` is unset until it answers. */
  signer?: { chainId?: number | undefined; currency?: string | undefined } | undefined;

  plan?: Plan | undefined;
  planReadAt?: number | undefined;
  closure?: Closure | undefined;
  account?: Account | undefined;
  /** Why the last poll failed, how many have failed in a row, and for how long a server asked to be left alone. */
  outage?: { problem?: Problem | undefined; polls: number; waitMs: number } | undefined;

  /** The visitor has gone back to the list of credentials. */
  isReviewing?: boolean | undefined;
  enrolment?:
    | { view?: EnrolmentView | undefined; askedAt: number; isUnlocked?: boolean | undefined }
    | undefined;

  /** What the gateway last said of `kept.gateway`, or why that is gone. */
  offChain?: { state?: SessionState; lapse?: Problem | undefined; isRenewed?: boolean } | undefined;

  onChain: {
    /** This page has had the request on show ever since `kept.shown`. */
    isShowing?: boolean | undefined;
    signInRefusal?: Problem | undefined;
    isSignInDown?: boolean | undefined;
    skipsSignIn?: boolean | undefined;
    cost?: Cost | undefined;
    costReadAt?: number | undefined;
    /** Set once the visitor asks why nothing happens. */
    help?: { isRead: boolean; otherSender?: Address | undefined } | undefined;
  };
  /** The address has an unmined transaction, and whether the visitor says that it is about something else. */
  unmined?: { isIgnored: boolean } | undefined;

  /** The delivery of the attempt with this `at`. */
  delivery?: { of: number; is: Delivery } | undefined;
  hasSearched?: boolean | undefined;
  /** The search of the gate's logs has not reached the newest block. */
  isSearchBehind?: boolean | undefined;
  /** An ended admission says nothing about a later proof. Only one that was seen missing is known to be new. */
  sawProofMissing?: boolean | undefined;
  hasNoRelayer?: boolean | undefined;

  /** The action that is running. Others are ignored meanwhile. */
  running?: Sending | { name: "prove" | "enrol" | "switchNetwork" } | undefined;
  /** The step at which the last action began, and how it failed. That shows while the visitor stays at the step. */
  lastAction?: { step: GateStep | undefined; failure?: Problem | undefined } | undefined;
}

export function firstModel(setup: Setup, now: number): Model {
  return { setup, now, kept: {}, onChain: {} };
}

/** The model with some of what it keeps replaced. */
export function keep(model: Model, changes: Kept): Model {
  return { ...model, kept: { ...model.kept, ...changes } };
}
