import type { Age } from "./age.js";

const AGE =
  /^(?:(\d{1,6}) ?(?:y|years?),? ?)?(?:(\d{1,6}) ?(?:m|mo|months?),? ?)?(?:(\d{1,6}) ?(?:d|days?))?$/i;

/** Reads whole years, or text such as `17y 6m` or `90 days`. Equal ages give equal results. */
export function parseAge(text: string): Age | undefined {
  const parts = AGE.exec(text.trim().replace(/^\d+$/, "$&y"));
  if (!parts?.[0]) return undefined;
  const [years = 0, allMonths = 0, days = 0] = parts.slice(1).map((part) => Number(part ?? 0));
  const months = allMonths % 12;
  return {
    years: years + Math.floor(allMonths / 12),
    ...(months > 0 && { months }),
    ...(days > 0 && { days }),
  };
}

/** An age as a policy file has it. Gates and passes hold this form, in which whole years are a number. */
export function writeAge({ years, months, days }: Age): number | string {
  if (!months && !days) return years;
  return [years && `${years}y`, months && `${months}m`, days && `${days}d`].filter(Boolean).join(" ");
}

/** True only if everyone who is of the first age is of the second, whatever the lengths of the months between them. */
export function isAtLeast(age: Age, other: Age): boolean {
  const months = (age.years - other.years) * 12 + (age.months ?? 0) - (other.months ?? 0);
  return months * (months > 0 ? 28 : 31) + (age.days ?? 0) >= (other.days ?? 0);
}
