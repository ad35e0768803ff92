import type { CircuitId } from "@veilgate/protocol";
import { type Circuit, circuits, didToId, isDid } from "@veilgate/protocol/internal/iden3";
import { optionOf } from "@veilgate/protocol/internal/policy";
import type { PolicyEntry, QueryEntry } from "../read/entry-shape.js";
import type { Place } from "../read/place.js";
import type { PlacedEntry } from "./placed-query.js";

type Subject = NonNullable<QueryEntry["query"]["credentialSubject"]>;

/** Older phone wallets know only V2 and the -beta.1 ids. */
const choices = {
  onChain: {
    sig: "credentialAtomicQuerySigV2OnChain",
    mtp: "credentialAtomicQueryMTPV2OnChain",
    v3: "credentialAtomicQueryV3OnChain-beta.1",
  },
  offChain: {
    sig: "credentialAtomicQuerySigV2",
    mtp: "credentialAtomicQueryMTPV2",
    v3: "credentialAtomicQueryV3-beta.1",
  },
} as const satisfies Record<Circuit["route"], Record<string, CircuitId>>;
const LINKED = "linkedMultiQuery10-beta.1";

export interface Needs {
  /** Whether the entry must be able to give a nullifier. */
  nullifier: boolean;
  /** Whether an off-chain entry must be able to join a group, to which its credential's nonce is linked. */
  isFollowed: boolean;
  /** A group id that nothing else in the policy has. */
  freeGroupId: bigint;
  /** Set to choose as version 0.1.0 did. That took V2 for any issuer, and for possession of a merklized type. */
  literal?: { isMerklized(): Promise<boolean> } | undefined;
}

/** Gives an entry the most widely supported circuit that can prove it. Several conditions become a group of entries. */
export async function chooseCircuits(
  { route: asked, ...entry }: PolicyEntry,
  needs: Needs,
  place: Place,
): Promise<PlacedEntry[]> {
  const { circuitId, query } = entry;
  // The machine verifies the proofs that wallets make for a contract.
  const route = asked === "machine" ? "onChain" : asked;
  if (circuitId !== undefined) {
    const circuit = circuits[circuitId];
    if (route === undefined || route === circuit.route || circuit.family === "linked")
      return [{ entry: { ...entry, circuitId }, place }];
    throw place
      .at("route")
      .error(`${circuitId} is not a circuit of the route ${asked}.`, "Keep either route or circuitId.");
  }
  if (route === undefined)
    throw place
      .at("route")
      .error(
        "This query has no route.",
        "Write route: offChain, onChain or machine beside query, or on the policy. Or name a circuitId.",
      );

  const { sig, mtp, v3 } = choices[route];
  const [first, ...others] = splitConditions(query.credentialSubject ?? {});
  if (others.length === 0) {
    const v2 = query.proofType === "Iden3SparseMerkleTreeProof" ? mtp : sig;
    // A V2 circuit takes one type of proof, and V3 takes either.
    const mayLackSignature = !needs.literal && !query.proofType && query.allowedIssuers.some(mayBeContract);
    const fitsV2 =
      !needs.nullifier &&
      !(needs.isFollowed && route === "offChain") &&
      !entry.params &&
      !query.groupId &&
      !mayLackSignature &&
      (await canProve(v2, first, needs));
    return [{ entry: { ...entry, circuitId: fitsV2 ? v2 : v3 }, place }];
  }

  // Each proof could be left out on its own, so a person could disclose a value and skip the condition beside it.
  // Proofs that share a name count only together.
  if (entry.optional && !entry.name) {
    throw place
      .at("optional")
      .error(
        "An optional entry can have only one condition, unless it has a name.",
        "Give it a name, make it required, or give each condition an entry of its own.",
      );
  }
  const grouped = { ...query, groupId: query.groupId || needs.freeGroupId };
  const further = (id: CircuitId, credentialSubject: Subject): QueryEntry => ({
    circuitId: id,
    optional: entry.optional,
    ...optionOf(entry),
    allowNegative: entry.allowNegative,
    allowPublicDisclosure: entry.allowPublicDisclosure,
    query: { ...grouped, credentialSubject },
  });
  const entries: QueryEntry[] = [
    { ...entry, circuitId: v3, query: { ...grouped, credentialSubject: first } },
  ];
  // js-sdk submits no linked proof on chain, so there each condition has a V3 proof of its own.
  if (route === "onChain") entries.push(...others.map((subject) => further(v3, subject)));
  while (route === "offChain" && others.length > 0)
    entries.push(further(LINKED, joinConditions(others.splice(0, circuits[LINKED].room))));
  return entries.map((each) => ({ entry: each, place }));
}

async function canProve(v2: CircuitId, subject: Subject | undefined, needs: Needs): Promise<boolean> {
  const [test] = Object.values(subject ?? {});
  const operator = test === undefined ? "$noop" : (Object.keys(test)[0] ?? "$sd");
  const operators: readonly string[] = [...circuits[v2].operators, "$minAge"];
  // js-sdk can't prove possession alone on a V2 circuit.
  return (
    operators.includes(operator) && (operator !== "$noop" || (await needs.literal?.isMerklized()) === true)
  );
}

/**
 * An identity that an Ethereum address controls may be a contract, which can't sign, and so gives only Merkle proofs.
 * Its DID doesn't tell. The local chain's issuers are known to sign.
 */
function mayBeContract(did: string): boolean {
  if (!isDid(did) || did.startsWith("did:iden3:local:")) return false;
  // After its two bytes of type, such an id has seven zero bytes and the address.
  return BigInt.asUintN(56, didToId(did) >> 16n) === 0n;
}

function splitConditions(subject: Subject): Subject[] {
  return Object.entries(subject).flatMap(([field, test]) => {
    const conditions = Object.entries(test).map(([operator, operand]) => ({
      [field]: { [operator]: operand },
    }));
    return conditions.length > 0 ? conditions : { [field]: {} };
  });
}

function joinConditions(subjects: Subject[]): Subject {
  const joined = new Map<string, Subject[string]>();
  for (const [field, test] of subjects.flatMap(Object.entries))
    joined.set(field, { ...joined.get(field), ...test });
  return Object.fromEntries(joined);
}
