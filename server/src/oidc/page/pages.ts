import type { RequestHandler } from "express";
import type { Parts } from "../../parts.js";
import { serveAssets } from "./assets.js";
import { type Html, html } from "./html.js";
import type { SignInPageData } from "./page-data.js";

export interface Page {
  html: string;
  contentSecurityPolicy: string;
}

interface Failure {
  code: string;
  message: string;
}

/** All that the OpenID provider shows to a person. */
export interface Pages {
  signIn(view: { clientName: string; policy: string; url: string; failure?: Failure | undefined }): Page;
  signOut(view: { clientName: string; action: string; fields: Record<string, string> }): Page;
  signedOut(): Page;
  error(failure: Failure): Page;
  assets: RequestHandler;
}

/** It has no `form-action`, which browsers also apply to the redirect that takes a form's answer to the client. */
const WITHOUT_SCRIPT = "default-src 'none'; style-src 'self'; base-uri 'none'; frame-ancestors 'none'";

export function createPages({
  settings,
  publicUrl,
  checker,
}: Pick<Parts, "checker" | "publicUrl" | "settings">): Pages {
  const assets = `${publicUrl}/oidc/assets`;
  const { VEILGATE_ENROL_URLS: enrolUrls, VEILGATE_WALLETS: wallets } = settings;
  // An issuer is asked only once the visitor chooses to enrol there. It then also has the credential's card.
  const sources = ["'self'", ...new Set(Object.values(enrolUrls).map((url) => new URL(url).origin))].join(
    " ",
  );
  const withScript = `${WITHOUT_SCRIPT}; script-src 'self'; connect-src ${sources}; img-src ${sources} data:`;

  const simulated =
    checker.takesSimulated &&
    html`<p class="veilgate-notice" role="note"><strong>Proofs are simulated.</strong>
This gateway has development keys, under which anyone can forge a proof.</p>`;

  const page = (title: string, content: Html, contentSecurityPolicy: string): Page => ({
    contentSecurityPolicy,
    html: html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="stylesheet" href="${assets}/main.css">
</head>
<body><main>${simulated}${content}</main></body>
</html>
`.markup,
  });

  const card = (title: string, content: Html): Page =>
    page(
      title,
      html`<section class="veilgate"><div class="veilgate-main"><h1>${title}</h1>${content}</div></section>`,
      WITHOUT_SCRIPT,
    );

  return {
    signIn({ clientName, policy, url, failure }) {
      const data: SignInPageData = { gateway: publicUrl, policy, clientName, url, enrolUrls, wallets };
      const title = `Sign in to ${clientName}`;
      const content = html`<h1 class="unseen">${title}</h1>
${failure && html`<p class="veilgate-notice veilgate-problem" role="alert">${failure.message}</p>`}
<div id="sign-in" data-page="${JSON.stringify(data)}"></div>
<noscript><p class="veilgate-notice">This page needs JavaScript, to learn when your wallet has answered.</p></noscript>
<form id="finish" method="post" action="${url}/finish" hidden><input type="hidden" name="session"></form>
<form class="cancel" method="post" action="${url}/cancel">
<button class="veilgate-quiet">Cancel, and go back to ${clientName}</button>
</form>
<script type="module" src="${assets}/main.js"></script>`;
      return page(title, content, withScript);
    },
    signOut({ clientName, action, fields }) {
      const inputs = Object.entries(fields).map(
        ([name, value]) => html`<input type="hidden" name="${name}" value="${value}">`,
      );
      return card(
        `Sign out of ${clientName}?`,
        html`<p>To sign in again, you will need your identity wallet. To stay signed in, go back.</p>
<form method="post" action="${action}">${inputs}<button class="veilgate-button">Sign out</button></form>`,
      );
    },
    signedOut: () => card("You are signed out", html`<p>You can close this page.</p>`),
    error: ({ code, message }) =>
      card(
        "That did not work",
        html`<p class="veilgate-problem" role="alert">${message}</p>
<p>Go back to the app, and start again there. If you come here again, tell its operator.</p>
<p class="veilgate-note">Code: <code>${code}</code></p>`,
      ),
    assets: serveAssets(),
  };
}
