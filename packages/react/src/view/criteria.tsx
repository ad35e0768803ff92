import type { QueryValue, WalletQuery } from "@veilgate/protocol";
import type { ReactNode } from "react";
import { type Condition, conditionsOf, disclosedFields, withoutAddedBounds } from "../conditions.js";
import type { Criterion } from "../state.js";
import { webUrl } from "../web-url.js";
import { useWords, type Words } from "./words.js";

/** Lists what is asked, and for each what is revealed, to whom, and what is not. */
export function Criteria({
  criteria,
  gateway,
}: {
  criteria: Criterion[];
  gateway: string | undefined;
}): ReactNode {
  const words = useWords();
  const { text } = words;
  const host = gateway && webUrl(gateway) ? new URL(gateway).host : "";
  return (
    <ul className="veilgate-criteria" aria-label={text.criteria}>
      {withoutAddedBounds(criteria).map(
        ({ id, subjectTitle, query, route, optional, anyOf, isProved, followCredential }) => (
          <li key={`${route}/${id}`} data-proved={isProved === true}>
            <p className="veilgate-row">
              <strong>{subjectTitle}</strong>
              <span className="veilgate-tag">
                {[
                  optional && (anyOf ? text.alternative : text.optional),
                  text.routes[route],
                  isProved && text.proved,
                ]
                  .filter(Boolean)
                  .join(" · ")}
              </span>
            </p>
            <dl>
              <div>
                <dt>{route === "onChain" ? text.revealedOnChain : text.revealedOffChain(host)}</dt>
                <dd>
                  {revealed(query, words)}
                  {followCredential && ` ${text.followed(followCredential.expiry)}`}
                </dd>
              </div>
              <div>
                <dt>{text.staysPrivate}</dt>
                <dd>{hidden(query, words)}</dd>
              </div>
            </dl>
          </li>
        ),
      )}
    </ul>
  );
}

function revealed(query: WalletQuery, words: Words): string {
  const { text } = words;
  const sentences = [
    ...conditionsOf(query).map((condition) => describe(condition, words)),
    ...disclosedFields(query).map((field) => text.disclosure(text.fieldName(field))),
  ];
  return sentences.join(" ") || text.possession(text.typeName(query.type));
}

function hidden(query: WalletQuery, { text }: Words): string {
  const conditions = conditionsOf(query);
  const told = new Set(conditions.filter(givesValueAway).map(({ field }) => field));
  const fields = new Set(
    conditions.filter(({ field }) => !told.has(field)).map(({ field }) => text.fieldName(field)),
  );
  return fields.size > 0 ? text.hiddenValues([...fields].join(", ")) : text.hiddenRest;
}

function givesValueAway({ operator, operand }: Condition): boolean {
  const values = new Set([operand].flat());
  if (operator === "$exists") return false;
  return typeof operand === "boolean" || (["$eq", "$in", "$between"].includes(operator) && values.size === 1);
}

function describe({ field, operator, operand }: Condition, { text, locale }: Words): string {
  const name = text.fieldName(field);
  if (operator === "$exists") return text.presence(name, operand === true);
  const date = /birth|date/i.test(field) ? dateOf(operand) : undefined;
  const comparison = (date && text.dateOperators[operator]) ?? text.operators[operator] ?? operator;
  const value =
    date?.toLocaleDateString(locale, { dateStyle: "long", timeZone: "UTC" }) ?? [operand].flat().join(", ");
  return text.condition(name, comparison, value);
}

/** iden3's schemas write a date as the integer YYYYMMDD. */
function dateOf(operand: QueryValue): Date | undefined {
  const [, year, month, day] = /^(\d{4})(\d\d)(\d\d)$/.exec(String(operand)) ?? [];
  const date = new Date(`${year}-${month}-${day}T00:00:00Z`);
  return date.getUTCDate() === Number(day) ? date : undefined;
}
