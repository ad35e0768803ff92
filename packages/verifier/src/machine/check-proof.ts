import type { ErrorCode, ForwardedProof, Submission } from "@veilgate/protocol";
import { layoutOf } from "@veilgate/protocol/internal/gate";
import { FIELD_ORDER, proofTypeCodes } from "@veilgate/protocol/internal/iden3";
import { PROOF_CLOCK_MARGIN, UNKNOWN_TO_CHAIN } from "@veilgate/protocol/internal/rollup";
import { type Address, bytesToBigInt, encodeAbiParameters, hexToBytes } from "viem";
import { refuse } from "../checklist.js";
import type { Statement } from "../groth16/statement.js";
import { BASE_FIELD_ORDER } from "../wire/proof.js";
import type { AskedQuery } from "./asked-query.js";
import { nameSignals, type OnChainSignals, type V2Signals, type V3Signals } from "./signals.js";

/** The limit of iden3's validators on a proof, and on a state or root since it was replaced. */
const MAX_AGE = 3600n;
const STABLE = "credentialAtomicQueryV3OnChain";
export const SMALLER_STABLE = "credentialAtomicQueryV3OnChain-16-16-64-16-32";

/** All that iden3's validators check of one proof but its pairing, and its request id too. Throws the refusal. */
export function checkProof(
  query: AskedQuery,
  proof: ForwardedProof,
  { user, now }: Submission,
): { signals: OnChainSignals; statement: Statement } {
  const signals = nameSignals(query.circuitId, proof.signals);
  if (signals && signals.requestId !== query.id)
    refuse("REQUEST_ID_MISMATCH", "The proof was made for another query id.");
  // Under another layout, the gate's facts would be about other signals.
  if (!signals || proof.layout !== layoutOf(query.circuitId))
    refuse("CIRCUIT_MISMATCH", `The proof is not of ${query.circuitId}.`);
  const statement = toStatement(query, proof);

  if (signals.challenge !== bytesToBigInt(hexToBytes(user).reverse()))
    refuse("CHALLENGE_MISMATCH", "The proof was made for another address than the one that sent it.");
  if (query.issuerIds && !query.issuerIds.includes(signals.issuerId))
    refuse("ISSUER_NOT_ALLOWED", "The credential's issuer is not among the allowedIssuers.");
  checkTime(signals.timestamp, BigInt(now));
  if ("linkId" in signals) checkV3(query, signals, user);
  else checkV2(query, signals);
  checkFacts(proof, signals, BigInt(now));
  // Last, since on a new day it takes Poseidons.
  if (!query.hasHash(signals.queryHash, now))
    refuse("CONDITIONS_MISMATCH", "The proof answers another query, or one with another day's cut-off.");
  return { signals, statement };
}

function toStatement(
  { circuitId: asked }: AskedQuery,
  { signals, points, metadata }: ForwardedProof,
): Statement {
  if (signals.some((signal) => signal >= FIELD_ORDER) || points.some((each) => each >= BASE_FIELD_ORDER))
    refuse("PROOF_MALFORMED", "A number of the proof is not below its field's order.");
  const isNamed = (id: string): boolean => metadata === encodeAbiParameters([{ type: "string" }], [id]);
  const circuitId = asked === STABLE ? [STABLE, SMALLER_STABLE].find(isNamed) : asked;
  if (!circuitId) refuse("CIRCUIT_MISMATCH", `The response's metadata names no form of ${STABLE}.`);
  const [ax, ay, bx1, bx0, by1, by0, cx, cy] = points;
  return {
    circuitId,
    a: [ax, ay],
    b: [
      [bx0, bx1],
      [by0, by1],
    ],
    c: [cx, cy],
    signals,
  };
}

function checkTime(timestamp: bigint, now: bigint): void {
  if (timestamp > now + BigInt(PROOF_CLOCK_MARGIN))
    refuse(
      "PROOF_IN_FUTURE",
      "The proof is dated over 5 minutes ahead. Check the clock of the wallet's device.",
    );
  if (now > timestamp + MAX_AGE) refuse("PROOF_EXPIRED", "The proof is over an hour old.");
}

function checkV2(query: AskedQuery, signals: V2Signals): void {
  if (signals.merklized !== BigInt(query.merklized))
    refuse("SCHEMA_MISMATCH", "The proof is about a credential that keeps its fields in another way.");
  if (signals.isRevocationChecked !== BigInt(!query.skipClaimRevocationCheck))
    refuse("REVOCATION_NOT_CHECKED", "The proof does not treat revocation as the query asks.");
}

function checkV3(
  { groupId, proofType, nullifierSessionId }: AskedQuery,
  signals: V3Signals,
  user: Address,
): void {
  if ((groupId === undefined) !== (signals.linkId === 0n))
    refuse("LINK_ID_MISMATCH", "A proof must have a link id exactly when its query is in a group.");
  if (proofType !== undefined && signals.proofType !== BigInt(proofTypeCodes[proofType]))
    refuse("PROOF_TYPE_MISMATCH", `The proof does not rest on a ${proofType}.`);
  if (nullifierSessionId !== undefined && signals.nullifier === 0n)
    refuse(
      "NULLIFIER_ZERO",
      "The nullifier is 0, since the credential is on your wallet's main identity (its genesis DID). Go back to its issuer's page, and get it on a private profile.",
    );
  if (signals.isBjjAuthEnabled !== 1n && signals.userId !== ethereumIdOf(user, signals.userId))
    refuse("HOLDER_MISMATCH", "The proof shows no key of its holder, who is not the sender's own identity.");
}

/** The id that an address controls, on the network of `sibling`. */
function ethereumIdOf(address: Address, sibling: bigint): bigint {
  const bytes = [
    Number(sibling & 0xffn),
    Number((sibling >> 8n) & 0xffn),
    ...new Uint8Array(7),
    ...hexToBytes(address),
  ];
  const checksum = BigInt(bytes.reduce((sum, byte) => sum + byte));
  return (checksum << BigInt(8 * bytes.length)) + bytesToBigInt(Uint8Array.from(bytes.reverse()));
}

function checkFacts(proof: ForwardedProof, signals: OnChainSignals, now: bigint): void {
  function checkRecent(noun: string, replacedAt: bigint, unknown: ErrorCode, outdated: ErrorCode): void {
    if (replacedAt === UNKNOWN_TO_CHAIN) refuse(unknown, `${noun} is not in this chain's State contract.`);
    if (replacedAt !== 0n && now > replacedAt + MAX_AGE)
      refuse(outdated, `${noun} was replaced over an hour ago.`);
  }
  if (!("isBjjAuthEnabled" in signals) || signals.isBjjAuthEnabled === 1n)
    checkRecent(
      "The holder's GIST root",
      proof.gistRootReplacedAt,
      "GIST_ROOT_UNKNOWN",
      "GIST_ROOT_OUTDATED",
    );
  if (!proof.isIssuerStateKnown)
    refuse("ISSUER_STATE_UNKNOWN", "The issuer's state is not in this chain's State contract.");
  checkRecent(
    "The issuer's non-revocation state",
    proof.nonRevocationStateReplacedAt,
    "ISSUER_STATE_UNKNOWN",
    "ISSUER_STATE_OUTDATED",
  );
}
