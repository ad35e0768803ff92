import type { CompiledField, QueryScalar } from "@veilgate/protocol";
import { toFieldElement } from "@veilgate/protocol/internal/hashing";
import { integerRanges, toJsonInteger, XSD } from "@veilgate/protocol/internal/iden3";
import { refuse } from "../checklist.js";
import type { Verification } from "./verification.js";

export type Disclosed = Record<string, QueryScalar>;

const encoder = new TextEncoder();

/**
 * Gives the value that `parent`, a part of a presentation, holds for a field, if it hashes to the proof's `output`. Only
 * the value is read: the presentation's contexts and types are the holder's word.
 */
export function checkDisclosure(
  { checklist, limits }: Verification,
  field: CompiledField,
  output: bigint,
  parent: unknown,
): QueryScalar {
  const { name, datatype } = field;
  checklist.begin(`The disclosed ${name} is the one proved`);
  const value = name.split(".").reduce(childOf, parent);
  if (typeof value !== "string" && typeof value !== "number" && typeof value !== "boolean") {
    refuse("DISCLOSURE_MISSING", `The proof comes with no presentation (vp) that holds a value for ${name}.`);
  }
  if (typeof value === "string" && encoder.encode(value).length > limits.maxDisclosedBytes) {
    refuse(
      "RESPONSE_TOO_LARGE",
      `The disclosed ${name} is over the limit of ${limits.maxDisclosedBytes} bytes.`,
    );
  }
  if (toFieldElement(datatype, value) !== output) {
    refuse("DISCLOSURE_MISMATCH", `The disclosed ${name} is not the value that the proof is about.`);
  }
  return inOwnType(datatype, value);
}

export function credentialIn(presentation: unknown): unknown {
  return childOf(presentation, "verifiableCredential");
}

export function subjectIn(presentation: unknown): unknown {
  return childOf(credentialIn(presentation), "credentialSubject");
}

/** In JSON-LD, a list of one means the same as its member, and has the same path and hash. */
function childOf(parent: unknown, key: string): unknown {
  const has = typeof parent === "object" && parent !== null && Object.hasOwn(parent, key);
  const child: unknown = has ? Reflect.get(parent, key) : undefined;
  return Array.isArray(child) && child.length === 1 ? child[0] : child;
}

/** Several spellings have one hash, and the holder picks among them: "false" would be true to an `if`. */
function inOwnType(datatype: string, value: QueryScalar): QueryScalar {
  if (datatype === `${XSD}boolean`) return ["true", "1"].includes(String(value));
  if (datatype === `${XSD}double`) return Number(value);
  if (datatype === `${XSD}dateTime`) return inUtc(String(value));
  return integerRanges.has(datatype) ? toJsonInteger(BigInt(value)) : String(value);
}

/** By its offset, a holder could make a time read as another day. A date alone is in UTC already. */
function inUtc(text: string): string {
  if (!text.includes(":")) return text;
  const fraction = /\.\d*[1-9]/.exec(text)?.[0] ?? "";
  const wholeSeconds = text.toUpperCase().replace(" ", "T").replace(/\.\d+/, "");
  return new Date(wholeSeconds).toISOString().replace(".000", fraction);
}
