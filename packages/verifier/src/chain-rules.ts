import type { ErrorCode } from "@veilgate/protocol";
import { isGenesisState } from "@veilgate/protocol/internal/iden3";
import type { ChainAnswer, ChainQuestion } from "./chain-facts.js";
import type { ChainDemand } from "./examination.js";
import { describeDuration, refusalOf } from "./refusal.js";
import type { Refusal } from "./verdict.js";

const uses = {
  gistRoot: {
    check: "The holder's GIST root is recent",
    noun: "The holder's GIST root",
    unknown: "GIST_ROOT_UNKNOWN",
    outdated: "GIST_ROOT_OUTDATED",
  },
  issuance: {
    check: "The state that issued the credential is the issuer's",
    noun: "The issuer's state",
    unknown: "ISSUER_STATE_UNKNOWN",
    outdated: "ISSUER_STATE_OUTDATED",
  },
  nonRevocation: {
    check: "The state that shows it unrevoked is the issuer's, and recent",
    noun: "The issuer's non-revocation state",
    unknown: "ISSUER_STATE_UNKNOWN",
    outdated: "ISSUER_STATE_OUTDATED",
  },
} as const;

export function describeDemand(demand: ChainDemand): string {
  return uses[demand.use].check;
}

export function judgeDemand(demand: ChainDemand, answer: ChainAnswer, now: number): Refusal | undefined {
  const { question, maxAge } = demand;
  const { noun, unknown, outdated } = uses[demand.use];
  const { network } = question;
  const refuse = (code: ErrorCode, reason: string): Refusal => refusalOf(code, reason, demand.queryId);
  switch (answer.status) {
    case "latest":
      return undefined;
    case "replaced": {
      const age = now - answer.replacedAt;
      if (maxAge === undefined || age <= maxAge) return undefined;
      const [ago, allowed] = [describeDuration(age), describeDuration(maxAge)];
      return refuse(outdated, `${noun} was replaced on ${network} ${ago} ago; the limit is ${allowed}.`);
    }
    case "unpublished":
    case "unknown":
      if (!isAboutGenesis(question)) return refuse(unknown, `${noun} is not on ${network}.`);
      if (maxAge === undefined || answer.status === "unpublished") return undefined;
      return refuse(outdated, `${noun} is its genesis state, but it has published others on ${network}.`);
    case "unconfigured":
      return refuse("NETWORK_UNSUPPORTED", `This verifier is not set up for the network ${network}.`);
    default: {
      const cause = answer.reason ? ` (${answer.reason.replace(/\.$/, "")})` : "";
      const reason = `The chain of ${network} is unavailable${cause}. Try again.`;
      return refusalOf("CHAIN_UNAVAILABLE", reason, undefined);
    }
  }
}

function isAboutGenesis(question: ChainQuestion): boolean {
  return question.kind === "state" && isGenesisState(question.id, question.state);
}
