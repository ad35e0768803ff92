import { api } from "./api.js";
import { credentialsPanel } from "./credentials-panel.js";
import { element, failure, note } from "./dom.js";
import { requestPanel } from "./request-panel.js";
import { shorten } from "./wording.js";

async function buildPage(): Promise<Node[]> {
  const parameters = new URLSearchParams(location.hash.slice(1));
  const link = parameters.get("link");
  const account = parameters.get("account");
  if (!account)
    return [note("Open the dApp and connect there. This wallet then appears beside its QR code.")];

  const holder = await api.holderOf(account);
  if (!holder) {
    return [
      element("h2", {}, "Not a development account"),
      note(`A proof admits the account that sends it, and this wallet has no key for ${shorten(account)}.`),
      note(
        "Disconnect, and choose “Development account”. Or scan the QR code with your own identity wallet.",
      ),
    ];
  }

  const [types, preview] = await Promise.all([api.credentialTypes(), link ? api.preview(link) : undefined]);
  const request = link && preview ? requestPanel(holder, link, preview) : undefined;
  const wanted = preview?.scope.map(({ query }) => query.type) ?? [];
  return [
    element("p", { className: "note holder", title: holder.did }, `${holder.name} · ${shorten(account)}`),
    credentialsPanel({ holder, types, wanted, onIssued: () => request?.clearFailure() }),
    request?.node ?? note("Nothing is being asked of you."),
  ];
}

// The embedding page changes only the fragment for a new link or account, which loads nothing by itself.
addEventListener("hashchange", () => location.reload());
const content = await buildPage().catch((error) => [failure(error)]);
document.querySelector("main")?.replaceChildren(...content);
