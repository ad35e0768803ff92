/**
 * Asks whether an issuer's state is on its chain. A network is named as in a DID, such as `polygon:amoy`.
 *
 * @example
 * const question: StateQuestion = { kind: "state", network: "polygon:amoy", id: 123n, state: 456n };
 */
export interface StateQuestion {
  kind: "state";
  network: string;
  id: bigint;
  state: bigint;
}

/**
 * Asks whether a GIST root is on the holder's chain.
 *
 * @example
 * const question: GistRootQuestion = { kind: "gistRoot", network: "privado:main", root: 123n };
 */
export interface GistRootQuestion {
  kind: "gistRoot";
  network: string;
  root: bigint;
}

/**
 * Something that the verifier needs to know from a State contract.
 *
 * @example
 * const networksOf = (questions: ChainQuestion[]) => new Set(questions.map(({ network }) => network));
 */
export type ChainQuestion = StateQuestion | GistRootQuestion;

/**
 * What a State contract says of a state or a GIST root, or why it could not be asked.
 *
 * @example
 * const answer: ChainAnswer = { status: "replaced", replacedAt: 1_800_000_000 };
 */
export type ChainAnswer =
  | { status: "latest" }
  /** `replacedAt` is in Unix seconds. */
  | { status: "replaced"; replacedAt: number }
  /** The State contract has no such state or root, though it has another state of that id, if one was named. */
  | { status: "unknown" }
  /** The State contract has no state at all of that id. */
  | { status: "unpublished" }
  | { status: "unconfigured" }
  /** The chain could not be read. `reason` ends up in the verdict, so it must hold no URL with a key in it. */
  | { status: "unavailable"; reason?: string };

/**
 * One question to a chain, with its answer.
 *
 * @example
 * const isLatest = ({ answer }: ChainFact) => answer.status === "latest";
 */
export interface ChainFact {
  question: ChainQuestion;
  answer: ChainAnswer;
}

/**
 * All that the verifier is told of the chains.
 *
 * @example
 * const emptyChains: ChainFacts = { facts: [], complete: true };
 */
export interface ChainFacts {
  facts: readonly ChainFact[];
  /** The chains hold nothing but these facts. Otherwise a question that has no answer counts as unavailable. */
  complete?: boolean;
}

/** Equal for equal questions, as the key of a cache. */
export function questionKey(question: ChainQuestion): string {
  return question.kind === "state"
    ? `${question.network} ${question.id} ${question.state}`
    : `${question.network} ${question.root}`;
}

export function answerTo(question: ChainQuestion, { facts, complete }: ChainFacts): ChainAnswer {
  const fact = facts.find((fact) => isSameQuestion(fact.question, question));
  if (fact) return fact.answer;
  if (!complete) return { status: "unavailable" };
  if (question.kind === "gistRoot") return { status: "unknown" };
  return { status: facts.some((fact) => isSameIssuer(fact.question, question)) ? "unknown" : "unpublished" };
}

export function isSameQuestion(one: ChainQuestion, other: ChainQuestion): boolean {
  if (one.kind === "state") {
    return other.kind === "state" && one.state === other.state && isSameIssuer(one, other);
  }
  return other.kind === "gistRoot" && one.root === other.root && one.network === other.network;
}

function isSameIssuer(one: ChainQuestion, other: StateQuestion): boolean {
  return one.kind === "state" && one.id === other.id && one.network === other.network;
}
