import { api, type CredentialType, type Holder } from "./api.js";
import { card } from "./card.js";
import { credentialForm, labelled } from "./credential-form.js";
import { box, button, element, note, title } from "./dom.js";
import { icon } from "./icons.js";

export interface HomeOptions {
  holder: Holder;
  types: CredentialType[];
  /** A request that was put aside, and the type that it asks for. */
  waiting?: { text: string; type: string | undefined; review(): void };
  onIssued(): Promise<void>;
}

export interface HomeScreen {
  node: HTMLElement;
  /** Redraws the cards alone, so that a half-filled form stays. */
  update(holder: Holder): void;
}

/** The holder's credentials, and a shortcut to another. */
export function homeScreen({ holder, types, waiting, onIssued }: HomeOptions): HomeScreen {
  const cards = box("stack");
  const issued = element("p", { className: "note", role: "status" });
  const summary = element("summary", {}, "Ask the development issuer");
  const expiry = element("input", { type: "datetime-local" });
  const form = credentialForm(types, waiting?.type, async (type, fields) => {
    issued.textContent = "";
    await api.issue(
      holder.name,
      type,
      fields,
      expiry.value ? Math.floor(new Date(expiry.value).getTime() / 1000) : undefined,
    );
    await onIssued();
    shortcut.open = false;
    issued.textContent = "Credential added.";
    if (document.hasFocus()) summary.focus();
  });
  const expiryHint = note(
    "If it is empty, the credential never expires, or lasts a year if its type needs a date.",
  );
  form.querySelector("button.primary")?.before(labelled("expires", expiry, expiryHint));
  const shortcut = element(
    "details",
    {},
    summary,
    note("A shortcut past enrolment. This issuer believes anything, and the proof may be simulated."),
    form,
  );

  function update({ credentials }: Holder): void {
    cards.replaceChildren(...(credentials.length > 0 ? credentials.map(card) : [emptyState()]));
  }

  update(holder);
  const node = box(
    "screen",
    waiting &&
      box("banner", element("p", { role: "status" }, waiting.text), button("Review again", waiting.review)),
    title("Your credentials"),
    cards,
    shortcut,
    issued,
  );
  return { node, update };
}

function emptyState(): HTMLElement {
  return box(
    "empty",
    box("badge large", icon("card")),
    element("h3", {}, "No credentials yet"),
    note("When an issuer gives you one, it is kept here. You choose what to prove with it, and to whom."),
  );
}
