// The form that stands in for a KYC provider on the local stack. Its enrolment's id is in the fragment.
import { api } from "./api.js";
import { card } from "./card.js";
import { credentialForm, labelled } from "./credential-form.js";
import { box, element, failure, note, title } from "./dom.js";
import { icon } from "./icons.js";

const content = document.getElementById("content");
const id = location.hash.slice(1);

async function buildForm(): Promise<Node[]> {
  const asked = await api.check(id);
  const person = element("input", { name: "person", required: true });
  const form = credentialForm([asked], undefined, async (_type, fields) => {
    await api.declare(id, person.value, fields);
    showDeclared();
  });
  const hint =
    "Any name will do. The same name is taken for the same person, whose credentials all go to one wallet.";
  form.prepend(labelled("Who you are", person, note(hint)));
  return [title("The credential you asked for"), card({ type: asked.type }), form];
}

function showDeclared(): void {
  const heading = title("Declared.");
  const next = note("Close this tab, and go back to the page that sent you. Its offer is waiting there.");
  const status = element("div", { className: "stack", role: "status" }, heading, next);
  content?.replaceChildren(box("centre", box("badge large good", icon("check")), status));
  heading.focus();
}

addEventListener("hashchange", () => location.reload());
content?.replaceChildren(...(await buildForm().catch((error) => [failure(error)])));
