import type { CredentialField, CredentialType } from "./api.js";
import { element, failure } from "./dom.js";
import { isBirthday } from "./wording.js";

type Issue = (type: string, fields: Record<string, string>) => Promise<void>;

interface Control {
  name: string;
  input: HTMLInputElement;
  read(): string;
}

const DEFAULT_AGE = 30;

/** A form that asks the development issuer for a credential of one of `types`. */
export function credentialForm(types: CredentialType[], preferred: string | undefined, issue: Issue): Node {
  const options = types.map(({ type }) => element("option", { selected: type === preferred }, type));
  const select = element("select", {}, ...options);
  const rows = element("div", { className: "stack" });
  const button = element("button", { className: "secondary" }, "Get credential");
  const outcome = element("div");
  let controls: Control[] = [];

  function showFields(): void {
    const fields = types[select.selectedIndex]?.fields ?? [];
    controls = fields.map(controlFor);
    rows.replaceChildren(...controls.map(({ name, input }) => element("label", {}, name, input)));
  }

  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    const values = controls.map(({ name, read }) => [name, read()]).filter(([, value]) => value !== "");
    button.disabled = true;
    outcome.replaceChildren();
    await issue(select.value, Object.fromEntries(values)).catch((error) => outcome.append(failure(error)));
    button.disabled = false;
  }

  select.addEventListener("change", showFields);
  showFields();
  const typeRow = element("label", {}, "type", select);
  return element("form", { className: "stack", onsubmit: submit }, typeRow, rows, button, outcome);
}

function controlFor({ name, datatype, required }: CredentialField): Control {
  const kind = datatype.slice(datatype.indexOf("#") + 1);
  const isInteger = /integer$/i.test(kind);
  const input = element("input", { name, required });
  if (isInteger && isBirthday(name)) {
    Object.assign(input, { type: "date", value: `${new Date().getFullYear() - DEFAULT_AGE}-01-15` });
    return { name, input, read: () => input.value.replaceAll("-", "") };
  }
  if (kind === "boolean") {
    // A required checkbox could never say false.
    Object.assign(input, { type: "checkbox", required: false });
    return { name, input, read: () => String(input.checked) };
  }
  if (kind === "dateTime") {
    input.type = "datetime-local";
    return { name, input, read: () => input.value && new Date(input.value).toISOString() };
  }
  if (isInteger) Object.assign(input, { type: "number", value: required ? "1" : "" });
  return { name, input, read: () => input.value };
}
