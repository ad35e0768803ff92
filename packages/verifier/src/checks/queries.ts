import type { CircuitId, RequestedQuery } from "@veilgate/protocol";
import { canAnswer, circuits, isCircuitId, toJsonInteger } from "@veilgate/protocol/internal/iden3";
import { refuse } from "../checklist.js";
import type { JsonObject } from "../json.js";
import type { ValidVerdict } from "../verdict.js";
import { readStatement } from "../wire/proof.js";
import { nameLinkedSignals, nameV2Signals, nameV3Signals, signalCountOf } from "../wire/signals.js";
import type { Answer } from "./answer.js";
import { checkAtomicProof } from "./atomic.js";
import type { Opened } from "./envelope.js";
import { checkStanding, collectFollowed } from "./following.js";
import { checkGroups } from "./groups.js";
import { checkLinkedConditions } from "./linked.js";
import { checkOptions } from "./options.js";
import { leaveForPairing, type Verification } from "./verification.js";

/** Holds each query to the proof under its id, and gives what the proofs claim, in the request's order. */
export function checkQueries(
  verification: Verification,
  opened: Opened,
): Pick<ValidVerdict, "proofs" | "proved" | "followed"> {
  const { checklist, request } = verification;
  const answers: Answer[] = [];
  for (const query of request.queries) {
    checklist.queryId = toJsonInteger(query.id);
    const entry = opened.message.proofs.get(query.id);
    checklist.begin(entry || !query.optional ? "A proof is given" : "It is optional, and was left out");
    if (entry) answers.push(checkAnswer(verification, query, entry, opened));
    else if (!query.optional) refuse("PROOF_MISSING", "The response holds no proof for it.");
  }
  const claims = checkGroups(verification, answers);
  const proofs = request.queries.map(
    (query) => claims.get(query) ?? { id: toJsonInteger(query.id), status: "skipped" as const },
  );
  const follows = request.queries.some(({ following }) => following);
  const followed = follows && { followed: collectFollowed(verification, answers) };
  if (!request.queries.some(({ name }) => name)) return { proofs, ...followed };

  checklist.queryId = undefined;
  checklist.begin("Each anyOf is met, and each named query is proved whole or not at all");
  const answered = answers.map(({ query }) => query);
  return { proofs, proved: checkOptions(request.queries, answered), ...followed };
}

function checkAnswer(
  verification: Verification,
  query: RequestedQuery,
  entry: JsonObject,
  { holder }: Opened,
): Answer {
  verification.checklist.begin("Its circuit is the one asked for, or a smaller form with enough room");
  const circuitId = circuitThatAnswered(query, entry.circuitId);

  verification.checklist.begin("Its signals and points are canonical");
  const statement = readStatement(entry, circuitId, signalCountOf(circuitId));
  leaveForPairing(verification, statement);

  const { family } = circuits[circuitId];
  if (family === "linked") {
    const signals = nameLinkedSignals(statement.signals, circuitId);
    if (query.following) {
      const standing = checkStanding(verification, query, signals, entry.vp);
      return { query, circuitId, linkId: signals.linkId, disclosed: undefined, standing };
    }
    const disclosed = checkLinkedConditions(verification, query, signals, entry.vp);
    return { query, circuitId, linkId: signals.linkId, disclosed };
  }
  const signals =
    family === "v2" ? nameV2Signals(statement.signals, circuitId) : nameV3Signals(statement.signals);
  return { query, circuitId, ...checkAtomicProof(verification, query, signals, holder, entry.vp) };
}

function circuitThatAnswered(query: RequestedQuery, answered: unknown): CircuitId {
  if (!canAnswer(query.circuitId, answered)) {
    const used = isCircuitId(answered) ? answered : "an unknown circuit";
    refuse("CIRCUIT_MISMATCH", `It asks for ${query.circuitId}, and was answered with ${used}.`);
  }
  const { route, room } = circuits[answered];
  if (route !== "offChain") refuse("CIRCUIT_MISMATCH", `${answered} is for contracts to verify.`);
  const { length } = query.conditions;
  if (length > room) {
    refuse("CIRCUIT_TOO_SMALL", `It has ${length} conditions, and ${answered} proves only ${room}.`);
  }
  return answered;
}
