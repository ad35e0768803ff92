import type { AdmissionStage, GateStep, Payer, VisitStatus, Withheld } from "../state.js";

const REVOKED = "The operator has ended your admission.";
const RENEWAL =
  "This address can't prove again until the operator reopens the gate to it, so ask them. This page goes on by itself once they have.";

/**
 * The widget's own words. The provider's `text` replaces any of them.
 *
 * @example
 * import { englishText, type GateText } from "@veilgate/react";
 *
 * const text: GateText = { ...englishText, steps: { ...englishText.steps, done: "Welcome" } };
 */
export const englishText = {
  title: (appName: string | undefined): string =>
    appName ? `What ${appName} asks of you` : "Prove it, and keep it private",
  progress: "Progress",
  steps: {
    connect: "Connect",
    credentials: "Credentials",
    "off-chain": "Prove off chain",
    "on-chain": "Prove on chain",
    admission: "Be admitted",
    done: "Done",
  } satisfies Record<GateStep, string>,
  status: {
    loading: "Reading the policy…",
    disconnected: "Connect the account that you want admitted.",
    "not-proved": "Waiting for your proof.",
    proved:
      "Proved. One transaction is left, to tell the dApp. If your wallet is already asking for it, answer there.",
    admitting: "Proved. Sending the admission: confirm it if your wallet asks…",
    admitted: "Admitted until",
    verified: "Verified. Your proofs were accepted.",
    expired: `Your proof has expired. ${RENEWAL}`,
    revoked: `${REVOKED} ${RENEWAL}`,
    banned: "The operator has banned this address. No proof will admit it.",
  } satisfies Record<VisitStatus, string>,
  /** In place of `status.revoked`, where an address can prove again without the operator. */
  revokedForNow: `${REVOKED} This page offers a new proof once that counts.`,
  provableFrom: (time: string): string => `A new proof counts from ${time}.`,
  /** In place of `status`, while the gate admits nobody. */
  closed: "Nobody new can be admitted right now.",
  reload: "Reload the page",
  /** By code, in place of a problem's own message. */
  problems: {} as Record<string, string>,

  criteria: "What you prove",
  optional: "Optional",
  alternative: "Alternative",
  whichAlternative: "Which of these can you prove?",
  proveAnother: "Prove something else",
  proved: "Proved",
  routes: { onChain: "On chain", offChain: "Off chain" },
  revealedOnChain: "Revealed to anyone, for good",
  revealedOffChain: (gateway: string): string => `Revealed to this dApp and its gateway (${gateway})`,
  staysPrivate: "Stays private",
  fieldName: (field: string): string =>
    field
      .replace(/([a-z])([A-Z])/g, "$1 $2")
      .replace(/[_.]/g, " ")
      .toLowerCase(),
  typeName: (type: string): string =>
    type
      .replace(/^KYC(?=[A-Z])/, "")
      .replace(/([a-z])([A-Z])|([A-Z])([A-Z][a-z])/g, "$1$3 $2$4")
      .replace(/ Credential$/, " credential"),
  operators: {
    $eq: "is",
    $ne: "is not",
    $lt: "is under",
    $lte: "is at most",
    $gt: "is over",
    $gte: "is at least",
    $in: "is one of",
    $nin: "is none of",
    $between: "is in the range",
    $nonbetween: "is outside the range",
    $minAge: "gives an age of at least",
  } as Record<string, string>,
  dateOperators: { $lt: "is before", $lte: "is not after", $gt: "is after", $gte: "is not before" } as Record<
    string,
    string
  >,
  condition: (field: string, comparison: string, value: string): string =>
    `That your ${field} ${comparison} ${value}.`,
  presence: (field: string, exists: boolean): string =>
    `That your credential has ${exists ? "a" : "no"} ${field}.`,
  disclosure: (field: string): string => `Your ${field} itself.`,
  possession: (credential: string): string => `That you hold the ${credential}.`,
  followed: (expiry: boolean): string =>
    `Its serial number${expiry ? " and expiry" : ""}, so that your access ends with it. Its issuer could then tell which address is yours.`,
  hiddenValues: (fields: string): string =>
    `Your exact ${fields}, and all else in the credential that is not listed here.`,
  hiddenRest: "All else in the credential that is not listed here.",
  privacy: "Whoever checks a proof also learns the credential's issuer and your wallet's identifier.",
  publicAdmission: "On admission, anyone can see that your address qualifies, with that identifier.",
  /** In place of `publicAdmission`, where every query is off chain. */
  publicAddress:
    "On admission, anyone can see that your address qualifies. That identifier is not published.",
  publicNames: "Anyone can also see which of these you proved.",

  credentialsTitle: "Your credentials",
  credentialsHelp:
    "A credential is an issuer's statement about you, kept in your identity wallet. This page can't see which you have.",
  neededFor: (titles: string): string => `For: ${titles}`,
  held: "In your wallet",
  heldOrSkipped: "In your wallet, or skipped",
  noEnrolment: "Ask its issuer for one.",
  enrol: "Get it",
  enrolAgain: "Get it again",
  haveIt: "I have it",
  skip: "Skip it",
  lackIt: "I don't have it",
  review: "Back to my credentials",
  continue: "Continue",
  cannotProveHelp:
    "If a credential is missing or wrong, get it below, or try with another wallet. If you don't meet the criteria, this dApp can't admit you.",
  back: "Back to the list",
  resume: "Try proving again",
  enrolmentTitle: (credential: string): string => `Get your ${credential}`,
  enrolment: {
    external: "The issuer's page opens in a new tab. Come back once the credential is in your wallet.",
    pending: "1 of 3: sign in to the issuer with your identity wallet.",
    checking: "2 of 3: the issuer checks you. This page moves on when it has decided.",
    approved: "3 of 3: approved. Add the credential to your wallet.",
    rejected: "The issuer declined.",
    expired: "The enrolment has expired.",
    unavailable: "Your enrolment begins once the issuer is back. This page keeps trying.",
  },
  /** In place of `enrolment.approved`. */
  earlierProfile:
    "You have enrolled before, so this credential is for the identity wallet that you used then. No other wallet can add it. If you have lost that one, ask the issuer.",
  issuedAt: (host: string): string =>
    `Of what you tell the issuer (${host}), this dApp learns only what is listed above, and the issuer's decision with its reason.`,
  openIssuer: "Open the issuer's page",
  openCheck: "Open the check",
  haveItNow: "I have it now",

  offChainTitle: "Prove off chain",
  signInHelp:
    "First your wallet signs a message, which ties the proof to your address. It is free, and so is the proof.",
  verifyHelp: "This proof goes to the dApp's gateway, and is free.",
  signIn: "Sign and continue",
  showCode: "Continue",
  signing: "Waiting for your signature…",
  renewedCode: "The last code expired. This is a new one.",
  onChainTitle: "Prove on chain",
  sender: "Send the proof from this address. It is the one that counts, and it pays the gas.",
  cost: (amount: string, gas: string, transactions: number): string =>
    `It costs about ${amount} (${gas} gas, in ${transactions === 1 ? "one transaction" : `${transactions} transactions`}).`,
  unaffordable: "This address holds less than that. Add funds before you scan.",
  signInSteps: {
    asked: "1 of 2: sign in with your identity wallet. This proves no credential, and costs nothing.",
    done: "2 of 2: now send your proof, with the same wallet.",
  },
  signInAgain: "Use another identity",
  /** What is said, in place of the status, while something is held back. */
  withheld: {
    "shown-before":
      "You have seen this request before. If you approved it in your wallet, wait: this page goes on by itself, and a second approval would cost you again.",
    unmined:
      "A transaction from this address is waiting to be mined. If it is this one, a second would cost you again. This page goes on by itself.",
    "no-sign-in": "Most wallets must sign in before they can send this proof.",
  } as Partial<Record<Withheld, string>>,
  /** The button that shows it after all. */
  proceed: {
    "shown-before": "Show the request again",
    unmined: "It is something else: go on",
    "no-sign-in": "Try without signing in",
    "earlier-profile": "I have that wallet",
    "issuer-down": "Show its link anyway",
  } satisfies Record<Withheld, string>,
  lookForProof: "I sent it, and nothing happens",
  otherSender: (sender: string): string =>
    `The latest proof from another address came from ${sender}, which may be a stranger's. If it is yours, connect that account, or send the proof again from the one above.`,
  noOtherSender:
    "No proof has come from another address. See in your wallet whether the transaction was sent.",
  cannotProve: "My wallet can't prove this",
  scan: "Scan the code with your identity wallet.",
  tap: "Open the request in your identity wallet.",
  qrCode: "QR code of the request",
  qrCodeTooLarge: "This request is too large for a QR code. Use a link.",
  showQrCode: "Show a QR code",
  openApp: "Open the app",
  openWebWallet: "Open the web wallet",
  /** In place of `openWebWallet`, for each of several wallets. */
  openWallet: (name: string): string => `Open in ${name}`,
  yourWallet: "Your wallet",
  /** Leads to the `aside`, where that stands below the request. */
  toAside: "More below",

  admissionTitle: "Your admission",
  stages: {
    submitted: "Submitted",
    finality: "Awaiting finality",
    admitted: "Admitted",
    provable: "Provable",
  } satisfies Record<AdmissionStage, string>,
  stageHelp: {
    submitted: "Submitted. Waiting for the transaction to be mined.",
    finality:
      "Awaiting finality, which takes about a quarter of an hour on a real network. You may close this page.",
    admitted:
      "You can use the dApp now. Your admission becomes provable on chain with the rollup's next claim.",
    provable: "Your admission is provable on chain.",
  } satisfies Record<AdmissionStage, string>,
  admit: "Ask for admission",
  admitWithNewProof: "I have proved since then",
  retry: "Try again",
  payers: {
    relayer: "The dApp pays the gas of this transaction.",
    visitor: "Your account pays the gas of this transaction.",
  } satisfies Record<Payer, string>,
  relayerFailed:
    "Trying again is free, since the dApp pays. Or send the transaction yourself, and pay its gas.",
  pay: "Send it myself, and pay the gas",
  expiring: "Your admission is about to expire.",
  /** In place of `expiring`, during a grace period. */
  outdated: "The criteria have changed. Prove again before your admission ends.",
  renew: "Renew it",
  cannotRenew: RENEWAL,
  wrongNetwork: (current: number, wanted: number): string =>
    `Your wallet is on chain ${current}, and this dApp is on chain ${wanted}.`,
  switchNetwork: "Switch network",
  switchedAccount: (from: string, to: string): string =>
    `You switched from ${from} to ${to}. Each account is admitted by itself: go on with this one, or switch back to where you were.`,
  reconnecting: "Nothing is lost, and this page keeps trying.",
  card: "Credential",
};

/**
 * All of the words that the widget shows, for a translation.
 *
 * @example
 * const german: Partial<GateText> = { reload: "Neu laden" };
 */
export type GateText = typeof englishText;

/** Any of the words, also single ones of a group. The others stay in English. */
export type PartialText = {
  [Key in keyof GateText]?:
    | (GateText[Key] extends Record<string, string> ? Partial<GateText[Key]> : GateText[Key])
    | undefined;
};
