/** `false` and `undefined` are left out, so that a child can be conditional. */
export type Child = Node | string | false | undefined;

/** Makes an element. Strings among its children become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter((child) => child !== false && child !== undefined));
  return made;
}

export function box(className: string, ...children: Child[]): HTMLElement {
  return element("div", { className }, ...children);
}

export function button(label: string, onclick: () => void, className = "primary"): HTMLElement {
  return element("button", { type: "button", className, onclick }, label);
}

/** A screen's title, which takes the focus when the screen changes. */
export function title(text: string): HTMLElement {
  return element("h2", { tabIndex: -1 }, text);
}

export function note(text: string): HTMLElement {
  return element("p", { className: "note" }, text);
}

export function failure(error: unknown): HTMLElement {
  const message = error instanceof Error ? error.message : String(error);
  return element("p", { className: "failure", role: "alert" }, message);
}
