// A page that is not Next.js, in Strict Mode. The test gives it `window.given`, and hears its callbacks.
import "@veilgate/react/styles.css";
import { CredentialCard, Veilgate, VeilgateProvider } from "@veilgate/react";
import { createElement as h, StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { createClient, custom } from "viem";

const { provider, gate, card, address } = window.given;
const client = createClient({ account: address, transport: custom({ request: window.walletRequest }) });
const callbacks = {
  onSuccess: (result) => window.report({ result }),
  onError: (reason, { code }) => window.report({ reason, code }),
};
const content = card ? h(CredentialCard, card) : h(Veilgate, { ...gate, ...callbacks, client }, "Come in.");
createRoot(document.getElementById("app")).render(
  h(StrictMode, null, h(VeilgateProvider, { ...provider, pollingInterval: 250 }, content)),
);
