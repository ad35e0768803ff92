/** What Veilgate reads of a policy file, a request or a context, at most. docs/policies.md states each. */
export const limits = {
  policyBytes: 1 << 20,
  /** Each word, bracket, comma, run of spaces and line break of a policy file. */
  policyTokens: 250_000,
  /** Levels of lists and mappings, in a policy file or a request. */
  depth: 32,
  policies: 1000,
  /** In one policy or one request, as are the conditions. */
  queries: 64,
  conditions: 256,
  /** In one query. */
  issuers: 1000,
  /** Of one text that a field is compared with. */
  operandBytes: 4096,

  fetchedBytes: 1 << 20,
  pinnedBytes: 4 << 20,
  /** Levels of lists and objects, in a context or a JSON Schema. */
  documentDepth: 64,
  /** Steps in a field's dotted name. */
  fieldDepth: 6,
  /** With those of the contexts that it includes. */
  terms: 4096,
  /** A context has a scope for each type, each nested object and each context that it includes. */
  scopes: 128,
  /** JSON-LD libraries copy every term for each scope, so their work is this product. */
  termsTimesScopes: 50_000,
} as const;
