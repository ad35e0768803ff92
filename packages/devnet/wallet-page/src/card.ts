import type { HeldCredential } from "./api.js";
import { box, element } from "./dom.js";
import { icon } from "./icons.js";
import { styleOf } from "./type-styles.js";
import { capitalize, describeValue, splitWords } from "./wording.js";

/** A credential as a card. One that is only offered has no fields or issuer yet. */
export function card({
  type,
  issuer,
  fields = {},
}: Pick<HeldCredential, "type"> & Partial<HeldCredential>): HTMLElement {
  const style = styleOf(type);
  const rows = Object.entries(fields).map(([name, value]) =>
    element(
      "div",
      {},
      element("dt", {}, capitalize(splitWords(name))),
      element("dd", {}, describeValue(name, value)),
    ),
  );
  const made = element(
    "article",
    { className: "card" },
    box("card-head", element("h3", {}, style.title), icon(style.icon)),
    rows.length > 0 && element("dl", {}, ...rows),
    issuer !== undefined && element("p", { title: issuer }, `Issued by did:…${issuer.slice(-8)}`),
  );
  made.style.setProperty("--hue", String(style.hue));
  return made;
}
