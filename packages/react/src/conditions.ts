import { asShown, type QueryValue, type WalletQuery } from "@veilgate/protocol";

export interface Condition {
  field: string;
  operator: string;
  operand: QueryValue;
}

/** Without the repeats and bounds that are there for the circuits. */
export function conditionsOf({ credentialSubject }: WalletQuery): Condition[] {
  return Object.entries(credentialSubject ?? {}).flatMap(([field, tests]) =>
    Object.entries(tests ?? {}).map(([operator, operand]) => ({ field, ...asShown(operator, operand) })),
  );
}

/** A field with no condition is asked for as it is. */
export function disclosedFields({ credentialSubject }: WalletQuery): string[] {
  return Object.entries(credentialSubject ?? {}).flatMap(([field, tests]) =>
    Object.keys(tests ?? {}).length === 0 ? field : [],
  );
}
