import { type RawBuilder, sql } from "kysely";

/** Matches the escapes that `jsonb` refuses, of NUL and of a lone surrogate, and captures an escaped backslash. */
const REFUSED_ESCAPE = String.raw`(\\\\)|\\u(?:0000|d[89a-f]..)`;

/** A column of JSON text, as `jsonb`. */
export function asJsonb(column: string): RawBuilder<unknown> {
  return sql`regexp_replace(${sql.ref(column)}, ${REFUSED_ESCAPE}, ${"\\1"}, 'g')::jsonb`;
}

/** An SQL condition: whether `part` is within `whole`, in either case. */
export function contains(whole: RawBuilder<unknown>, part: string): RawBuilder<boolean> {
  // Under the C locale, `lower` knows only ASCII.
  const small = part.toLowerCase();
  const letters = [...new Set(small)]
    .filter((each) => each > "\x7f" && [...each.toUpperCase()].length === 1)
    .join("");
  const lowered = letters
    ? sql`translate(lower(${whole}), ${letters.toUpperCase()}, ${letters})`
    : sql`lower(${whole})`;
  return sql`(strpos(${whole}, ${part}) > 0 or strpos(${lowered}, ${small}) > 0)`;
}

/**
 * An SQL condition: whether `text` is within `names`, or within a value of the `credentialSubject` in a column of JSON
 * text. It ignores case, and matches no key or punctuation of the JSON. With no text, there is no condition.
 */
export function hasText(
  text: string | undefined,
  names: RawBuilder<unknown>,
  column: string,
): RawBuilder<boolean> | undefined {
  if (!text) return undefined;
  // An accent can be stored as a character of its own.
  const forms = [...new Set([text, text.normalize("NFC"), text.normalize("NFD")])];
  // Parsing is slow, so only a row whose text has the words is parsed.
  const conditions = forms.map(
    (
      form,
    ) => sql`${contains(names, form)} or case when ${contains(sql.ref(column), JSON.stringify(form).slice(1, -1))} then exists (
      select from jsonb_path_query(${asJsonb(column)} -> 'credentialSubject', 'strict $.**') as found (value)
      where jsonb_typeof(value) not in ('object', 'array') and ${contains(sql`value #>> '{}'`, form)}
    ) else false end`,
  );
  return sql`(${sql.join(conditions, sql` or `)})`;
}
