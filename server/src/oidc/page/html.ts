/** Markup that `html` has made, and so holds no text that was not escaped. */
export class Html {
  readonly markup: string;

  constructor(markup: string) {
    this.markup = markup;
  }
}

type Part = string | Html | Html[] | false | undefined;

/** A template of markup, in which each string is text. Put one only between tags, or in a quoted attribute. */
export function html(markup: TemplateStringsArray, ...parts: Part[]): Html {
  return new Html(String.raw({ raw: markup }, ...parts.map(toMarkup)));
}

function toMarkup(part: Part): string {
  if (typeof part === "string") return part.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return [part || []]
    .flat()
    .map(({ markup }) => markup)
    .join("");
}
