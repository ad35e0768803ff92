import { narrowTo } from "@veilgate/protocol/internal/policy";
import type { Alternative, Criterion } from "../../state.js";
import { keep, type Model } from "./model.js";

/** The policy's alternatives. An entry that takes several queries is listed by its first. */
export function listAlternatives({ plan, kept }: Model): Alternative[] {
  return (plan?.criteria ?? []).flatMap(({ name = "", anyOf, subjectTitle, route }, index, criteria) =>
    anyOf && criteria.findIndex((each) => each.name === name) === index
      ? { name, anyOf, subjectTitle, route, isChosen: kept.chosen?.[anyOf] === name }
      : [],
  );
}

/** The names that the visitor chose, of those that the policy still has on a route. Undefined if there is none. */
export function chosenOf(model: Model, route?: Criterion["route"]): string[] | undefined {
  const names = listAlternatives(model).flatMap((each) =>
    each.isChosen && each.route === (route ?? each.route) ? each.name : [],
  );
  return names.length > 0 ? names : undefined;
}

/** The plan's criteria, with each chosen alternative in place of its `anyOf`. */
export function chosenCriteriaOf(model: Model): Criterion[] {
  return narrowTo(model.plan?.criteria ?? [], chosenOf(model));
}

/** Whether it is an alternative of an `anyOf` from which the visitor has not chosen. */
export function isUndecided({ anyOf, optional }: Criterion): boolean {
  return Boolean(anyOf && optional);
}

/** Whether another tab has chosen otherwise since the session was opened. */
export function isSessionForOthers(model: Model): boolean {
  const chosen = chosenOf(model);
  return model.kept.gateway?.alternatives?.some((name) => !chosen?.includes(name)) === true;
}

/** A code that asks for another alternative is of no use, and neither is its enrolment. */
export function choose(model: Model, name: string): Model | undefined {
  const { anyOf, route, isChosen } = listAlternatives(model).find((each) => each.name === name) ?? {};
  if (!anyOf || isChosen) return undefined;
  return keep(model, {
    chosen: { ...model.kept.chosen, [anyOf]: name },
    enrolment: undefined,
    gaveUp: undefined,
    ...(route === "offChain" && { gateway: undefined }),
  });
}
