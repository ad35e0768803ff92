import { type CompiledPolicy, VeilgateError } from "@veilgate/protocol";
import { freezeQuery, routeOf } from "@veilgate/protocol/internal/policy";

export interface Birthdays {
  type: string;
  context: string;
  field: string;
  /** Ten years older than the policy asks. */
  adult: string;
  /** The cut-off itself: one day too young. */
  minor: string;
}

/** Credentials on each side of a policy's age limit. */
export function birthdaysFor(policy: CompiledPolicy, now: number): Birthdays {
  // The story has steps of its own for alternatives, if the same scan proves them.
  const isOnOneRoute = new Set(policy.queries.map(routeOf)).size === 1;
  const queries = policy.queries.filter(({ anyOf }) => !anyOf || !isOnOneRoute);
  const birthdays = findBirthdays({ ...policy, queries }, now);
  if (birthdays) return birthdays;
  throw new VeilgateError(
    "DEMO_FAILED",
    `The demo is about an age limit, and the policy ${policy.name} is not one.`,
    {
      hint: 'Its one query must be $minAge, or $lt on a date, with any alternatives on the same route. Try any other policy with "veilgate up".',
    },
  );
}

/** Undefined unless the policy is an age limit. */
export function findBirthdays(policy: CompiledPolicy, now: number): Birthdays | undefined {
  const [query, ...others] = policy.queries.map((each) => freezeQuery(each, now));
  const condition = query?.conditions[0];
  const minor = String(condition?.operand);
  if (!query || others.length > 0 || condition?.operator !== "$lt" || !/^\d{4}(?:\d{4}$|-)/.test(minor)) {
    return undefined;
  }
  // 1 January, since the cut-off may be a 29 February.
  const adult = `${Number(minor.slice(0, 4)) - 10}${minor.includes("-") ? "-01-01T00:00:00Z" : "0101"}`;
  return { type: query.type, context: query.context, field: condition.field.name, adult, minor };
}
