import { api, type CredentialType, type HeldCredential, type Holder } from "./api.js";
import { credentialForm } from "./credential-form.js";
import { element, note } from "./dom.js";
import { describeValue } from "./wording.js";

export interface CredentialsPanelOptions {
  holder: Holder;
  types: CredentialType[];
  /** The types that the request needs. The form stays open while one is missing. */
  wanted: string[];
  onIssued(): void;
}

/** The holder's credentials, and the way to get another. */
export function credentialsPanel({ holder, types, wanted, onIssued }: CredentialsPanelOptions): Node {
  const panel = element("section", { className: "stack" });

  function show(held: HeldCredential[]): void {
    const missing = wanted.find((type) => !held.some((credential) => credential.type === type));
    const form = credentialForm(types, missing ?? wanted[0], async (type, fields) => {
      show([...held, await api.issue(holder.name, type, fields)]);
      onIssued();
    });
    const summary = element("summary", {}, "Ask the development issuer");
    panel.replaceChildren(
      element("h2", {}, "Your credentials"),
      ...(held.length > 0 ? held.map(card) : [note("None yet. This issuer believes anything.")]),
      element("details", { open: missing !== undefined || held.length === 0 }, summary, form),
    );
  }

  show(holder.credentials);
  return panel;
}

function card({ type, issuer, fields }: HeldCredential): Node {
  const rows = Object.entries(fields).flatMap(([name, value]) => [
    element("dt", {}, name),
    element("dd", {}, describeValue(name, value)),
  ]);
  const properties = { className: "card", title: `Issued by ${issuer}` };
  return element("article", properties, element("h3", {}, type), element("dl", {}, ...rows));
}
