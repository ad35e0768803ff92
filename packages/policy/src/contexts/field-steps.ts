import type { ActiveContext, TermDefinition } from "jsonld";
import type { ResolvedType } from "./credential-type.js";
import type { LdContext } from "./ld-context.js";

/** One step of a field's dotted name. */
export interface FieldStep {
  /** The dotted name up to this step. */
  name: string;
  /** The term by which a wallet works out the field's path. */
  asked: TermDefinition | undefined;
  /** The term by which a credential is hashed. */
  issued: TermDefinition | undefined;
  /** The terms in force where a credential has this step. */
  scope: ActiveContext;
}

/**
 * Follows a dotted name through a context. The two readings can differ: a wallet carries the type's terms into
 * nested objects, and JSON-LD does that only for a type whose context says `@propagate`.
 */
export async function followField(
  context: LdContext,
  type: ResolvedType,
  name: string,
): Promise<FieldStep[]> {
  const ofType = await context.enter(context.terms, type.term);
  const propagates = Object([type.term["@context"]].flat()[0])["@propagate"] === true;
  const keys = name.split(".");
  const steps: FieldStep[] = [];
  let [wallet, scope] = [ofType, ofType];
  for (const [index, key] of keys.entries()) {
    const [asked, issued] = [wallet.mappings.get(key) ?? undefined, scope.mappings.get(key) ?? undefined];
    steps.push({ name: keys.slice(0, index + 1).join("."), asked, issued, scope });
    if (index === keys.length - 1) break;
    // What is under `@nest` belongs to the object around it, so it keeps that object's terms.
    const leavesType = scope === ofType && !propagates && issued?.["@id"] !== "@nest";
    wallet = await context.enter(wallet, asked ?? {});
    scope = await context.enter(leavesType ? context.terms : scope, issued ?? {});
  }
  return steps;
}
