import type { HeldCredential, Preview, ProofRequest } from "./api.js";
import { styleOf } from "./type-styles.js";
import { describeCondition, describeValue, splitWords } from "./wording.js";

/** What approving a link gives away, and what it doesn't, in sentences. */
export interface Terms {
  proved: string[];
  revealed: string[];
  kept: string[];
}

export function termsOf({ kind, scope }: Preview, held: HeldCredential[]): Terms {
  if (scope.length === 0) {
    return {
      proved: [kind === "offer" ? "That this offer is meant for you" : "That this wallet is yours"],
      revealed: [
        kind === "offer"
          ? "Only the identifier (DID) that it is addressed to"
          : "An identifier (DID) of your wallet",
      ],
      kept: [kind === "offer" ? "Your other credentials" : "Your credentials, and your account"],
    };
  }
  const hasNullifier = scope.some(({ params }) => Number(params?.nullifierSessionId ?? 0) !== 0);
  const revealed = [
    ...scope.flatMap((request) => disclosures(request, held)),
    "Your identifier (DID), and who issued your credential",
    ...(hasNullifier ? ["A code that is the same each time you answer this"] : []),
  ];
  return {
    proved: [...new Set(withoutAddedBounds(scope).flatMap(claims))],
    revealed: [...new Set(revealed)],
    kept: [
      ...hiddenFields(scope).map((field) => `Your exact ${splitWords(field)}`),
      "Everything else in this wallet",
    ],
  };
}

/** Why the holder can't answer, a sentence for each cause. */
export function obstaclesOf({ reason, scope, lacks = [] }: Preview): string[] {
  // Veilgate's reason lists the queries' titles. A gateway may put a sentence of its own before them.
  const titles = reason.replace(/^[^;]*\. /, "").split("; ");
  const sentences = scope.flatMap((request, index) => {
    const lack = lacks[index];
    if (!lack || request.optional) return [];
    const credential = styleOf(request.query.type).title;
    if (lack === "credential") return `Not in this wallet yet: ${credential}.`;
    if (lack === "issuer")
      return `Your credential “${credential}” is from an issuer that isn't accepted here.`;
    const criterion = (titles.length === scope.length && titles[index]) || claims(request).join(", and ");
    return `By your credential “${credential}”, you don't meet “${criterion}”.`;
  });
  return [...new Set(sentences)];
}

function fieldsOf({ query }: ProofRequest): [field: string, comparisons: [string, unknown][]][] {
  return Object.entries(query.credentialSubject ?? {}).map(([field, condition]) => [
    field,
    Object.entries(condition ?? {}),
  ]);
}

/** On chain, the compiler bounds a time's lower limit by a second request, which the preview gives as "since 1970". */
function withoutAddedBounds(scope: ProofRequest[]): ProofRequest[] {
  const isSince1970 = (request: ProofRequest, field: string): boolean =>
    JSON.stringify(fieldsOf(request)) === JSON.stringify([[field, [["$gte", "1970-01-01"]]]]);
  const limited = scope.flatMap((request) =>
    fieldsOf(request)
      .filter(
        ([field, tests]) =>
          !isSince1970(request, field) && tests.some(([operator]) => operator.startsWith("$gt")),
      )
      .map(([field]) => field),
  );
  return scope.filter((request) => !limited.some((field) => isSince1970(request, field)));
}

function markOptional({ optional }: ProofRequest, sentence: string): string {
  return optional ? `${sentence} (optional)` : sentence;
}

function claims(request: ProofRequest): string[] {
  const sentences = fieldsOf(request).flatMap(([field, comparisons]) =>
    comparisons.map(([operator, operand]) => describeCondition(field, operator, operand)),
  );
  if (sentences.length === 0)
    sentences.push(`You hold the credential “${styleOf(request.query.type).title}”`);
  return sentences.map((sentence) => markOptional(request, sentence));
}

function disclosures(request: ProofRequest, held: HeldCredential[]): string[] {
  const candidates = held.filter(({ type }) => type === request.query.type);
  return fieldsOf(request)
    .filter(([, comparisons]) => comparisons.length === 0)
    .map(([field]) => {
      // The prover chooses among the credentials, so any of their values may be the one.
      const values = candidates.flatMap(({ fields }) => fields[field] ?? []);
      const shown = [...new Set(values.map((value) => describeValue(field, value)))].join(" or ");
      return markOptional(request, `Your ${splitWords(field)}${shown && `: ${shown}`}`);
    });
}

/** The fields that are compared, less those whose value is disclosed or follows from a comparison. */
function hiddenFields(scope: ProofRequest[]): string[] {
  const fields = scope.flatMap(fieldsOf);
  const known = fields
    .filter(([, comparisons]) => comparisons.length === 0 || comparisons.some(givesValueAway))
    .map(([field]) => field);
  return [...new Set(fields.map(([field]) => field))].filter((field) => !known.includes(field));
}

function givesValueAway([operator, operand]: [string, unknown]): boolean {
  const values = [operand].flat();
  if (operator === "$ne" || operator === "$nin") return values.some((value) => typeof value === "boolean");
  return ["$eq", "$in", "$between"].includes(operator) && new Set(values).size === 1;
}
