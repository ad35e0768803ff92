// The script of the OpenID provider's sign-in page. `src/oidc/page/pages.ts` writes the HTML around it.
import "@veilgate/react/styles.css";
import "./page.css";
import type { NewSession, SessionRequest, SessionState } from "@veilgate/protocol";
import { callGateway } from "@veilgate/protocol/internal/gateway";
import { SignIn } from "@veilgate/react/sign-in";
import { createRoot } from "react-dom/client";
import type { SignInPageData } from "../src/oidc/page/page-data.js";

const root = document.getElementById("sign-in") as HTMLElement;
const { url, clientName, ...offered }: SignInPageData = JSON.parse(root.dataset.page ?? "");

const text = {
  revealedOffChain: (host: string): string => `Revealed to ${clientName} and this sign-in service (${host})`,
  privacy:
    `${clientName} also gets an identifier for you, which no other app gets. ` +
    "This sign-in service learns your wallet's identifier and the credential's issuer, and passes neither on.",
  followed: (expiry: boolean): string =>
    `This sign-in service also learns its serial number${expiry ? " and expiry" : ""}, so that your access ends with it.`,
  status: { verified: `Your proof was accepted. Taking you back to ${clientName}…` },
};

/** The gateway goes by the client's policy, whatever the page asks. */
function openSession({ policy: _, ...choices }: SessionRequest): Promise<NewSession> {
  return callGateway<NewSession>(`${url}/session`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(choices),
  }).catch((error) => {
    // No button here works any more. The gateway has a page that says so.
    if (error.code === "SESSION_EXPIRED") location.reload();
    throw error;
  });
}

function finish({ id }: SessionState): void {
  const form = document.getElementById("finish") as HTMLFormElement;
  (form.elements.namedItem("session") as HTMLInputElement).value = id;
  form.submit();
}

createRoot(root).render(
  <SignIn
    {...offered}
    appName={clientName}
    text={text}
    pollingInterval={1000}
    openSession={openSession}
    onSuccess={finish}
  />,
);
