import type {
  EnrolmentView,
  Following,
  Links,
  PinnedPolicy,
  Route,
  TitledProofRequest,
} from "@veilgate/protocol";
import type { Address, Hash } from "viem";
import type { Problem } from "./problem.js";
import type { VeilgateResult } from "./result-types.js";

/**
 * Where an address stands under a policy.
 *
 * @example
 * const mustProve = (status: GateStatus) => ["not-proved", "expired", "revoked"].includes(status);
 */
export type GateStatus =
  | "loading"
  | "disconnected"
  | "not-proved"
  | "proved"
  | "admitting"
  | "admitted"
  | "expired"
  | "revoked"
  | "banned";

/**
 * Where an address stands under a policy or an `sdkQuery`. `verified` means that the visitor has proved an
 * `sdkQuery` that matches no policy, which admits nobody.
 *
 * @example
 * const isThrough = (status: VisitStatus) => status === "admitted" || status === "verified";
 */
export type VisitStatus = GateStatus | "verified";

/**
 * What the visitor does next. The widget leaves out the steps that a policy doesn't need.
 *
 * @example
 * const isProving = (step: GateStep) => step === "off-chain" || step === "on-chain";
 */
export type GateStep = "connect" | "credentials" | "off-chain" | "on-chain" | "admission" | "done";

/**
 * How far an admission has come. Its transaction is sent (`submitted`) and mined (`finality`). The backend then runs
 * it (`admitted`), and at last its notice can be validated on chain (`provable`).
 *
 * @example
 * const canAct = (stage: AdmissionStage) => stage === "admitted" || stage === "provable";
 */
export type AdmissionStage = "submitted" | "finality" | "admitted" | "provable";

/**
 * Why the widget holds back a request, a link or a transaction. The action `proceed` overrules it.
 *
 * - `shown-before`: an earlier page showed the on-chain request, so a wallet may be answering it.
 * - `unmined`: the address has a transaction that is not mined yet, which may be the proof or the admission.
 * - `no-sign-in`: the gateway does not answer, so the on-chain request can't name the wallet's DID.
 * - `earlier-profile`: the credential is for the identity with which this person enrolled before.
 * - `issuer-down`: the issuer does not answer.
 *
 * @example
 * const mayCostTwice = (withheld: Withheld) => withheld === "shown-before" || withheld === "unmined";
 */
export type Withheld = "shown-before" | "unmined" | "no-sign-in" | "earlier-profile" | "issuer-down";

/**
 * Who pays the gas of the admission's transaction.
 *
 * @example
 * const isFree = (payer: Payer) => payer === "relayer";
 */
export type Payer = "relayer" | "visitor";

/**
 * One query of the policy, as the widget lists it for the visitor.
 *
 * @example
 * const describe = ({ subjectTitle, isProved }: Criterion) => `${isProved ? "✓" : "○"} ${subjectTitle}`;
 */
export interface Criterion extends TitledProofRequest {
  /** Where the wallet sends its proof. On the machine route too, that is the chain. */
  route: Exclude<Route, "machine">;
  isProved?: boolean | undefined;
  enrolUrl?: string | undefined;
  /** For an on-chain query, its request id on the UniversalVerifier. */
  requestId?: number | string;
  /** For an off-chain query, its position in the gateway's policy. */
  position?: number;
  /** Set if the gateway also learns the credential's revocation nonce, so that access ends with the credential. */
  followCredential?: Following | undefined;
}

/**
 * One of the things of which the visitor must prove one.
 *
 * @example
 * const describe = ({ subjectTitle, isChosen }: Alternative) => `${isChosen ? "●" : "○"} ${subjectTitle}`;
 */
export interface Alternative extends Required<Pick<Criterion, "name" | "anyOf" | "subjectTitle" | "route">> {
  isChosen: boolean;
}

/**
 * A type of credential that the visitor needs.
 *
 * @example
 * const isMissing = ({ isHeld, optional }: NeededCredential) => !isHeld && !optional;
 */
export interface NeededCredential {
  /** Identifies the credential by its context and type. `enrol` and `declareHeld` take it. */
  key: string;
  type: string;
  /** The titles of the queries that need this credential. */
  titles: string[];
  enrolUrl: string | undefined;
  optional: boolean;
  /** Whether the visitor collected it through this browser, or says that they have it. */
  isHeld: boolean;
  /** Whether the visitor has proved something of it, and so is known to have it. */
  isProved?: boolean | undefined;
  /** Its card's metadata, if the issuer gave any. */
  displayUrl: string | undefined;
}

/**
 * The enrolment that the visitor is going through.
 *
 * @example
 * const linkToScan = (enrolment: Enrolment) => enrolment.links?.universalLink;
 */
export interface Enrolment extends Pick<NeededCredential, "key" | "type"> {
  enrolUrl: string;
  /** An `external` enrolment happens on the issuer's own page. An `unavailable` one begins once the issuer answers. */
  status: EnrolmentView["status"] | "external" | "unavailable";
  /** This person has enrolled before, and only the identity that they used then can add the credential. */
  toEarlierProfile?: boolean | undefined;
  links?: Links | undefined;
  checkUrl?: string | undefined;
  reason?: string | undefined;
}

/**
 * An estimate of what the on-chain proofs cost, at today's gas price and with a layer 2's data fee.
 *
 * @example
 * import { formatEther } from "viem";
 *
 * const inEther = (cost: Cost) => formatEther(BigInt(cost.wei));
 */
export interface Cost {
  gas: number;
  /** In decimal. */
  wei: string;
  transactions: number;
  isAffordable: boolean;
}

/**
 * All that the widget knows of one visitor. It is only for display: the backend decides who is admitted.
 *
 * @example
 * const headline = ({ problem, status }: VisitState) => problem?.message ?? status;
 */
export interface VisitState {
  status: VisitStatus;
  /** What the visitor does next. Unset while loading, and where only the operator can help. */
  step?: GateStep | undefined;
  /** The address that must send the proof, and that is admitted. */
  address?: Address | undefined;
  appName?: string | undefined;
  /** The gateway's URL, from the deployment. */
  gateway?: string | undefined;
  chainId?: number | undefined;
  /** Unset for queries that are only verified. */
  policy?: PinnedPolicy | undefined;
  criteria?: Criterion[] | undefined;
  /** Set while the visitor can choose. They must choose one of each `anyOf` before there is anything to scan. */
  alternatives?: Alternative[] | undefined;
  /** The visitor is admitted, and `renew` lets them prove an alternative or optional query that the admission lacks. */
  canProveAnother?: boolean | undefined;
  credentials?: NeededCredential[] | undefined;
  enrolment?: Enrolment | undefined;
  /** The links to the on-chain request. */
  links?: Links | undefined;
  /** What the wallet is to scan now, at any step. */
  scanning?: Links | undefined;
  /** With `scanning`: the deployment's identity wallets. One that must be chosen before it can answer has no link. */
  wallets?: { name: string; link: string | undefined }[] | undefined;
  /** The name of the one that `scanning` is for. */
  wallet?: string | undefined;
  /** At the `on-chain` step, where a wallet signs in first: `scanning` is that sign-in, and then the request. */
  signIn?: "asked" | "done" | undefined;
  withheld?: Withheld | undefined;
  /** The visitor has gone back to the credentials, and `back` leaves them. */
  isReviewing?: boolean | undefined;
  /** The code being scanned replaces an expired one. */
  isRenewed?: boolean | undefined;
  cost?: Cost | undefined;
  /** The symbol of the coin in which the dApp's chain takes fees. */
  currency?: string | undefined;
  /** `lookForProof` has searched the chain. */
  hasLookedForProof?: boolean | undefined;
  /** What that found: another address that has lately sent this proof. It may be a stranger's. */
  otherSender?: Address | undefined;
  /** The wallet's chain, if it is not the dApp's. */
  wrongChainId?: number | undefined;
  /** The account that was connected before this one. */
  switchedFrom?: Address | undefined;
  stage?: AdmissionStage | undefined;
  /** While admitted, the first Unix second at which the admission no longer counts. */
  expiresAt?: number | undefined;
  /** Set in the last tenth of an admission, and at most its last week. With `isOutdated`, all through a grace period. */
  expiring?: { canRenew: boolean; isOutdated?: boolean | undefined } | undefined;
  /** After a revocation, the Unix second from which a new proof counts, while that is still to come. */
  provableAt?: number | undefined;
  /** The address can't prove again until the operator rolls the policy. */
  needsRoll?: boolean | undefined;
  /** The admission's transaction, once it is sent. */
  txHash?: Hash | undefined;
  /** Whether there is a proof that may yet be accepted, so that `admit` is worth offering. */
  canAdmit: boolean;
  /** Who pays if `admit` is called, or is being asked to. */
  payer?: Payer | undefined;
  /** The relayer has failed, so `pay` is worth offering. */
  canPay?: boolean | undefined;
  /** The gate admits nobody now, as during a pause, and `problem` says why. There is nothing to scan or to send. */
  isClosed?: boolean | undefined;
  /** With `isClosed`: the dApp has moved, and the way on is to reload the page. */
  isPageOutdated?: boolean | undefined;
  /** An action is running, and others are ignored. */
  isBusy?: boolean | undefined;
  problem?: Problem | undefined;
  /** The problem is a lost connection, and the next poll tries again. */
  isReconnecting?: boolean | undefined;
  result?: VeilgateResult | undefined;
}

/**
 * The `VisitState` under a named policy, whose status is never `verified`.
 *
 * @example
 * const isAdmitted = (state: GateState) => state.status === "admitted";
 */
export interface GateState extends VisitState {
  status: GateStatus;
}

/**
 * What a visitor can do. No action throws: a failure arrives as the state's `problem`.
 *
 * @example
 * const Retry = ({ admit }: GateActions) => <button onClick={admit}>Try again</button>;
 */
export interface GateActions {
  /** Asks for admission again. It does nothing unless `canAdmit`. */
  admit(): Promise<void>;
  /** Sends the admission from the visitor's account, at their cost. It does nothing unless `canPay`. */
  pay(): Promise<void>;
  /** At the `off-chain` step: has the wallet sign in, if a pass is needed, and gets a code to scan. */
  prove(): Promise<void>;
  /** Asks the wallet for this one of `alternatives`, in place of the others of its `anyOf`. */
  chooseAlternative(name: string): Promise<void>;
  /** Begins the enrolment for one of `credentials`. */
  enrol(key: string): Promise<void>;
  declareHeld(key: string): Promise<void>;
  /** Undoes `declareHeld`. */
  declareMissing(key: string): Promise<void>;
  /** Goes back from a proof to the list of credentials. */
  review(): Promise<void>;
  /** Leaves an enrolment, or the list that `review` or `giveUp` opened. */
  back(): Promise<void>;
  /** For a wallet that can't prove: reports `CANNOT_PROVE`, and lists the credentials again. */
  giveUp(): Promise<void>;
  /** Proves again while still admitted, if `expiring.canRenew` or `canProveAnother`. */
  renew(): Promise<void>;
  switchNetwork(): Promise<void>;
  /** Shows what is `withheld`, on the visitor's word. */
  proceed(): Promise<void>;
  /** Makes `scanning` a link for this one of `wallets`. */
  chooseWallet(name: string): Promise<void>;
  /** Forgets the identity that signed in, and asks for another. */
  signInAgain(): Promise<void>;
  /** For a visitor whose proof has not arrived: searches the chain for one from another address. */
  lookForProof(): Promise<void>;
}
