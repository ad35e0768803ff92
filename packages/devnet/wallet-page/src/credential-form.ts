import type { CredentialField, CredentialType } from "./api.js";
import { box, button, element, failure, note } from "./dom.js";
import { styleOf } from "./type-styles.js";
import { inPlainWords, isBirthday, labelOf } from "./wording.js";

type Issue = (type: string, fields: Record<string, string>) => Promise<void>;

interface Control {
  field: CredentialField;
  input: HTMLInputElement;
  read(): string;
}

const DEFAULT_AGE = 30;
let fieldCount = 0;

/** A form that asks the development issuer for a credential of one of `types`. */
export function credentialForm(
  types: CredentialType[],
  preferred: string | undefined,
  issue: Issue,
): HTMLFormElement {
  const options = types.map(({ type }) =>
    element("option", { value: type, selected: type === preferred }, styleOf(type).title),
  );
  const select = element("select", { onchange: showFields }, ...options);
  const rows = box("fields");
  const send = element("button", { className: "primary" }, "Get credential");
  const outcome = box("stack");
  let controls: Control[] = [];

  function showFields(): void {
    const fields = types[select.selectedIndex]?.fields ?? [];
    controls = fields.map(controlFor);
    rows.replaceChildren(
      ...controls.map(({ field, input }) => labelled(labelOf(field), input, hintFor(field, input))),
    );
  }

  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    if (send.ariaDisabled) return;
    const values = controls
      .map(({ field, read }) => [field.name, read()])
      .filter(([, value]) => value !== "");
    // Not `disabled`, which would drop the keyboard's focus.
    send.ariaDisabled = "true";
    outcome.replaceChildren(element("progress", { ariaLabel: "Getting the credential" }));
    await issue(select.value, Object.fromEntries(values)).then(
      () => outcome.replaceChildren(),
      (error) => {
        const fields = controls.map(({ field }) => field);
        outcome.replaceChildren(failure(new Error(inPlainWords(error.message, fields))));
      },
    );
    send.ariaDisabled = null;
  }

  showFields();
  const typeRow = types.length > 1 && labelled("Credential", select);
  return element("form", { className: "fields", onsubmit: submit }, typeRow, rows, send, outcome);
}

/** The hint is kept out of the label, so that the control's name is the field's alone. */
export function labelled(name: string, control: HTMLElement, hint?: HTMLElement): HTMLElement {
  control.id = `field-${++fieldCount}`;
  if (hint) {
    hint.id = `${control.id}-hint`;
    control.setAttribute("aria-describedby", hint.id);
  }
  return box("field", element("label", { htmlFor: control.id }, name), control, hint);
}

function hintFor(
  { choices, description }: CredentialField,
  input: HTMLInputElement,
): HTMLElement | undefined {
  if (choices) return offerChoices(input, choices);
  // A date's description says how it is stored, which is not how it is typed here.
  return description && !input.type.startsWith("date") ? note(description) : undefined;
}

/** Fills in the first choice, and gives a button for each. */
function offerChoices(input: HTMLInputElement, choices: string[]): HTMLElement {
  if (input.required) input.value = choices[0] ?? "";
  const chips = choices.map((value) => button(value, () => Object.assign(input, { value }), "chip"));
  return box("choices note", "One of", ...chips);
}

function controlFor(field: CredentialField): Control {
  const { name, datatype, required } = field;
  const kind = datatype.slice(datatype.indexOf("#") + 1);
  const isInteger = /integer$/i.test(kind);
  const input = element("input", { name, required });
  if (isInteger && isBirthday(name)) {
    const value = `${new Date().getFullYear() - DEFAULT_AGE}-01-15`;
    Object.assign(input, { type: "date", value, min: "1900-01-01", max: today() });
    return { field, input, read: () => input.value.replaceAll("-", "") };
  }
  if (kind === "boolean") {
    // A required checkbox could never say false.
    Object.assign(input, { type: "checkbox", required: false });
    return { field, input, read: () => String(input.checked) };
  }
  if (kind === "dateTime") {
    input.type = "datetime-local";
    if (isBirthday(name)) input.max = `${today()}T23:59`;
    return { field, input, read: () => input.value && new Date(input.value).toISOString() };
  }
  if (isInteger) Object.assign(input, { type: "number", value: required ? "1" : "" });
  return { field, input, read: () => input.value };
}

/** Swedish dates are written as ISO's are, and this one is in the person's own time zone. */
function today(): string {
  return new Date().toLocaleDateString("sv");
}
