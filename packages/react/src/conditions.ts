import { asWritten, type QueryValue, type WalletQuery } from "@veilgate/protocol";
import { asShown } from "@veilgate/protocol/internal/policy";

export interface Condition {
  field: string;
  operator: string;
  operand: QueryValue;
}

/** Without the repeats and bounds that are there for the circuits. */
export function conditionsOf({ credentialSubject }: WalletQuery): Condition[] {
  return Object.entries(credentialSubject ?? {}).flatMap(([field, tests]) =>
    Object.entries(tests ?? {})
      .filter(([operator, operand]) => asWritten(operator, operand) || !hasLowerBound(tests))
      .map(([operator, operand]) => ({ field, ...asShown(operator, operand) })),
  );
}

/** Leaves out each request that holds only the compiler's bound on another, as it must where a circuit has one condition. */
export function withoutAddedBounds<Request extends { query: WalletQuery }>(requests: Request[]): Request[] {
  const isAdded = ({ type, credentialSubject = {} }: WalletQuery): boolean => {
    const [[field, tests] = ["", {}], ...otherFields] = Object.entries(credentialSubject);
    const [test, ...otherTests] = Object.entries(tests ?? {});
    if (!test || otherFields.length + otherTests.length > 0 || asWritten(...test)) return false;
    return requests.some(
      ({ query }) => query.type === type && hasLowerBound(query.credentialSubject?.[field]),
    );
  };
  return requests.filter(({ query }) => !isAdded(query));
}

function hasLowerBound(tests: object | undefined): boolean {
  return Object.keys(tests ?? {}).some((operator) => operator === "$gt" || operator === "$gte");
}

/** A field with no condition is asked for as it is. */
export function disclosedFields({ credentialSubject }: WalletQuery): string[] {
  return Object.entries(credentialSubject ?? {}).flatMap(([field, tests]) =>
    Object.keys(tests ?? {}).length === 0 ? field : [],
  );
}
