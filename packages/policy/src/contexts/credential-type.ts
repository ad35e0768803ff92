import { isDeepStrictEqual } from "node:util";
import { Path } from "@iden3/js-jsonld-merklization";
import { VeilgateError } from "@veilgate/protocol";
import { fromLittleEndian } from "@veilgate/protocol/internal/iden3";
import type { ActiveContext, TermDefinition } from "jsonld";
import { keccak256, stringToBytes } from "viem";
import { limits } from "../limits.js";
import { didYouMean, listSome } from "../read/suggest.js";
import { tooLarge } from "./context-size.js";
import type { ContextStore } from "./context-store.js";
import { type LdContext, readLdContext } from "./ld-context.js";

const SERIALIZATION_PREFIX = "iden3:v1:";
const SLOT_INDEXES = new Map([
  ["slotIndexA", 2],
  ["slotIndexB", 3],
  ["slotValueA", 6],
  ["slotValueB", 7],
]);

const resolved = new WeakMap<LdContext, Map<string, ResolvedType>>();

/**
 * One field of a type of credential.
 *
 * @example
 * const field: CredentialField = { name: "birthday", datatype: "http://www.w3.org/2001/XMLSchema#integer" };
 */
export interface CredentialField {
  /** Dotted, if the field is nested. */
  name: string;
  /** The XSD type's full IRI. */
  datatype: string;
}

/**
 * A type of credential, as its context defines it.
 *
 * @example
 * const fieldNames = (type: CredentialType) => type.fields.map(({ name }) => name);
 */
export interface CredentialType {
  /** The context's URL. */
  context: string;
  type: string;
  /** The type's IRI. */
  typeId: string;
  /** The hash by which circuits know the type. */
  schema: bigint;
  merklized: boolean;
  fields: CredentialField[];
}

export interface ResolvedType {
  description: CredentialType;
  /** The type's own term. */
  term: TermDefinition;
  /** The claim slot of each field, if the type is not merklized. */
  slots: Map<string, number> | undefined;
}

/**
 * Reads what a context says about one type of credential.
 *
 * @example
 * import { describeCredentialType, openContexts } from "@veilgate/policy";
 *
 * const contexts = await openContexts({ folder: "contexts" });
 * const url = "https://veilgate.example/contexts/kyc-age-v1.jsonld";
 * const { fields } = await describeCredentialType(contexts, url, "KYCAgeCredential");
 */
export async function describeCredentialType(
  contexts: ContextStore,
  contextUrl: string,
  type: string,
): Promise<CredentialType> {
  return structuredClone((await resolveType(await readLdContext(contexts, contextUrl), type)).description);
}

export async function resolveType(context: LdContext, type: string): Promise<ResolvedType> {
  const known = resolved.get(context) ?? new Map<string, ResolvedType>();
  resolved.set(context, known);
  const earlier = known.get(type);
  if (earlier) return earlier;
  // Wallets take a term for a credential type only if it has a context of its own.
  const types = [...context.terms.mappings].filter(([, term]) => term?.["@id"] && term["@context"]);
  const term = types.find(([name]) => name === type)?.[1];
  if (!term) {
    const names = types.map(([name]) => name);
    throw new VeilgateError(
      "CONTEXT_INVALID",
      `The context ${context.url} has no credential type ${type}.${didYouMean(type, names)}`,
      {
        field: "type",
        hint:
          names.length > 0
            ? `Its types are ${listSome(names)}.`
            : "A credential type is a term with its own @id and @context.",
      },
    );
  }
  const typeId = await Path.getTypeIDFromContext(context.json, type, context.options);
  const schema = fromLittleEndian(keccak256(stringToBytes(typeId), "bytes").subarray(-16));
  const slots = readSlots(term["@context"], type);
  const fields = await listFields(context, term);
  const description = { context: context.url, type, typeId, schema, merklized: !slots, fields };
  known.set(type, { description, term, slots });
  return { description, term, slots };
}

function readSlots(scoped: unknown, type: string): Map<string, number> | undefined {
  const attribute = scoped instanceof Object && "iden3_serialization" in scoped && scoped.iden3_serialization;
  if (!attribute) return undefined;
  const malformed = (): VeilgateError =>
    new VeilgateError("CONTEXT_INVALID", `The iden3_serialization of ${type} is malformed.`, {
      hint: `One looks like ${SERIALIZATION_PREFIX}slotIndexA=birthday&slotValueB=documentType.`,
    });
  if (typeof attribute !== "string" || !attribute.startsWith(SERIALIZATION_PREFIX)) throw malformed();
  const fieldsBySlot = new Map<number, string>();
  for (const part of attribute.slice(SERIALIZATION_PREFIX.length).split("&")) {
    const [slot = "", field, ...rest] = part.split("=");
    const index = SLOT_INDEXES.get(slot);
    if (index === undefined || field === undefined || rest.length > 0 || fieldsBySlot.has(index)) {
      throw malformed();
    }
    fieldsBySlot.set(index, field);
  }
  // Wallets read a field that fills two slots from the lower, so that one is set last.
  return new Map([...fieldsBySlot].sort(([a], [b]) => b - a).map(([index, field]) => [field, index]));
}

async function listFields(context: LdContext, type: TermDefinition): Promise<CredentialField[]> {
  const fields: CredentialField[] = [];
  let scopes = 0;

  async function visit(outer: ActiveContext, parent: TermDefinition, parents: string[]): Promise<void> {
    // A context that several objects include is listed for each, so it can count for more than was measured.
    scopes += 1;
    if (scopes > limits.scopes) throw tooLarge(context.url, "scopes");
    const inner = await context.enter(outer, parent);
    const parts = [parent["@context"]].flat();
    const names = new Set(parts.flatMap((part) => (part instanceof Object ? Object.keys(part) : [])));
    const includes = names.has("@import") || parts.some((part) => typeof part === "string");
    for (const [name, term] of inner.mappings) {
      const isOwn = names.has(name) || (includes && !isDeepStrictEqual(term, outer.mappings.get(name)));
      if (isDatatype(term?.["@type"])) {
        // The context's top-level fields belong to each of its types.
        if (isOwn || parents.length === 0)
          fields.push({ name: [...parents, name].join("."), datatype: term["@type"] });
      } else if (isOwn && term?.["@context"] && parents.length + 1 < limits.fieldDepth) {
        await visit(inner, term, [...parents, name]);
      }
    }
    if (fields.length > limits.terms) throw tooLarge(context.url, "terms");
  }

  await visit(context.terms, type, []);
  return fields;
}

/** Not so for a keyword such as `@id`, which marks a link to another node. */
export function isDatatype(type: string | undefined): type is string {
  return type !== undefined && type !== "" && !type.startsWith("@");
}
