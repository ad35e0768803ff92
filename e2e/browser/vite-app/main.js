// A page that is not Next.js, in Strict Mode. The test gives it `window.given`, and hears its callbacks.
import "@veilgate/react/styles.css";
import { CredentialCard, Veilgate, VeilgateProvider } from "@veilgate/react";
import { SignIn } from "@veilgate/react/sign-in";
import { createElement as h, StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { createClient, custom } from "viem";

const { provider, gate, card, signIn, address } = window.given;
const client =
  address && createClient({ account: address, transport: custom({ request: window.walletRequest }) });
const callbacks = {
  onSuccess: (result) => window.report({ result }),
  onError: (reason, { code }) => window.report({ reason, code }),
};
const content = card ? h(CredentialCard, card) : h(Veilgate, { ...gate, ...callbacks, client }, "Come in.");
const page = signIn
  ? h(SignIn, { ...signIn, pollingInterval: 250, onSuccess: window.report }, "Come in.")
  : h(VeilgateProvider, { ...provider, pollingInterval: 250 }, content);
createRoot(document.getElementById("app")).render(h(StrictMode, null, page));
