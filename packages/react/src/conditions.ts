import type { QueryValue, WalletQuery } from "@veilgate/protocol";

export interface Condition {
  field: string;
  operator: string;
  operand: QueryValue;
}

export function conditionsOf({ credentialSubject }: WalletQuery): Condition[] {
  return Object.entries(credentialSubject ?? {}).flatMap(([field, tests]) =>
    Object.entries(tests ?? {}).map(([operator, operand]) => ({ field, operator, operand })),
  );
}

/** A field with no condition is asked for as it is. */
export function disclosedFields({ credentialSubject }: WalletQuery): string[] {
  return Object.entries(credentialSubject ?? {}).flatMap(([field, tests]) =>
    Object.keys(tests ?? {}).length === 0 ? field : [],
  );
}
