import {
  type Claims,
  type ErrorJson,
  type Examiner,
  type MachineRules,
  type Submission,
  VeilgateError,
} from "@veilgate/protocol";
import { type QueryHashes, toJsonInteger } from "@veilgate/protocol/internal/iden3";
import { disclosureName, optionBitsOf, optionNamesOf } from "@veilgate/protocol/internal/policy";
import { refuse } from "../checklist.js";
import { checkOptions } from "../checks/options.js";
import { faults } from "../conclude.js";
import type { PairingEngine, Statement } from "../groth16/statement.js";
import type { Refusal } from "../verdict.js";
import { type AskedQuery, prepareQuery } from "./asked-query.js";
import { checkProof } from "./check-proof.js";
import type { OnChainSignals } from "./signals.js";

interface Answer {
  query: AskedQuery;
  signals: OnChainSignals;
  statement: Statement;
}

type EngineFor = (chainId: Submission["chainId"], circuitId: string) => PairingEngine;

/** Judges a submission against the whole of a policy. */
export function createExaminer(rules: MachineRules, hashes: QueryHashes, engineFor: EngineFor): Examiner {
  const queries = rules.queries.map((query) => prepareQuery(query, rules.verifierDid, hashes));
  const names = optionNamesOf(queries);
  return (submission) => {
    const answers: Answer[] = [];
    let current: AskedQuery | undefined;
    let options: number;
    try {
      checkRequestIds(queries, submission);
      for (current of queries) {
        const proof = submission.proofs.find(({ requestId }) => requestId === current?.id);
        if (!proof && !current.optional)
          refuse("PROOF_MISSING", "It has no proof. Send all in one transaction.");
        if (!proof) continue;
        const answer = { query: current, ...checkProof(current, proof, submission) };
        checkBeside(answer, answers);
        answers.push(answer);
      }
      current = undefined;
      const answered = answers.map(({ query }) => query);
      options = optionBitsOf(names, checkOptions(queries, answered));
    } catch (error) {
      if (!(error instanceof VeilgateError)) throw error;
      return refusalFor(current, error);
    }
    return {
      ...claimsOf(queries, answers),
      ...(options !== 0 && { options }),
      confirm: () => confirm(engineFor, submission, answers),
    };
  };
}

/** It leaves no more proofs than there are queries, which bounds an input's work. */
function checkRequestIds(queries: AskedQuery[], { proofs }: Submission): void {
  const answered = new Set<bigint>();
  for (const { requestId } of proofs) {
    if (!queries.some(({ id }) => id === requestId))
      refuse("REQUEST_ID_MISMATCH", "A proof answers no query of the policy.");
    if (answered.has(requestId)) refuse("PROOF_DUPLICATED", "Two proofs answer one query.");
    answered.add(requestId);
  }
}

function checkBeside({ query, signals }: Answer, earlier: Answer[]): void {
  const linkIdOf = (each: OnChainSignals): bigint => ("linkId" in each ? each.linkId : 0n);
  for (const other of earlier) {
    if (other.signals.userId !== signals.userId)
      refuse("HOLDER_MISMATCH", "The proofs were made by two identities.");
    if (other.query.groupId === query.groupId && linkIdOf(other.signals) !== linkIdOf(signals))
      refuse("LINK_ID_MISMATCH", "The proofs of its group are not about one credential.");
  }
}

/** The same as the gate attests on chain. */
function claimsOf(queries: AskedQuery[], answers: Answer[]): Omit<Claims, "confirm"> {
  const person = queries.find(({ nullifierSessionId }) => nullifierSessionId !== undefined);
  const claims = { provedAt: 2n ** 64n, userId: 0n, nullifier: 0n, disclosed: [] as Claims["disclosed"] };
  for (const { query, signals } of answers) {
    claims.userId = signals.userId;
    if (signals.timestamp < claims.provedAt) claims.provedAt = signals.timestamp;
    if (!("nullifier" in signals)) continue;
    if (query === person) claims.nullifier = signals.nullifier;
    const [condition] = query.conditions;
    if (condition?.operator !== "$sd") continue;
    const field = disclosureName(queries, queries.indexOf(query), condition.field.name);
    claims.disclosed.push({ field, value: signals.operatorOutput });
  }
  return claims;
}

/** The first false proof ends the work. */
function confirm(engineFor: EngineFor, { chainId }: Submission, answers: Answer[]): ErrorJson | undefined {
  for (const { query, statement } of answers) {
    const [fault] = engineFor(chainId, statement.circuitId).check([[statement]]);
    if (!fault) continue;
    const [code, message] = faults[fault.reason];
    return refusalFor(query, { code, message });
  }
  return undefined;
}

/** A visitor reads it, so it names the query by its title. */
function refusalFor(query: AskedQuery | undefined, { code, message }: ErrorJson): Refusal {
  return query
    ? { code, message: `${query.subjectTitle}: ${message}`, queryId: toJsonInteger(query.id) }
    : { code, message };
}
