import type { EnrolmentView, IdentityWallet, Links } from "@veilgate/protocol";
import { linkFor } from "@veilgate/protocol/internal/iden3";
import { renderSVG } from "uqr";
import type { EnrolmentTypeRow } from "../tables.js";
import { enrolUrlOf } from "./enrolment-types.js";
import type { Enrolment } from "./enrolments.js";

export class Markup {
  constructor(readonly text: string) {}
}

/** A template tag that escapes each value, unless the value is markup that this tag made. */
export function html(
  parts: TemplateStringsArray,
  ...values: (string | Markup | undefined | false)[]
): Markup {
  const written = values.map((value) =>
    value instanceof Markup
      ? value.text
      : (value || "").replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`),
  );
  return new Markup(String.raw({ raw: parts }, ...written));
}

export const PAGE_POLICY =
  "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

/** `canMove` says whether a credential of this type can be moved from a main DID without the operator. */
export function startPage(publicUrl: string, type: EnrolmentTypeRow, canMove: boolean): string {
  const content = html`<p>Get a credential for your identity wallet. It takes three steps.</p>
    <ol>
      <li>Sign in with your wallet. If it asks, choose a private profile.</li>
      <li>Pass the issuer's check. The issuer learns what you show it.</li>
      <li>Add the credential to your wallet. Apps then learn only what you agree to prove.</li>
    </ol>
    ${startButton(publicUrl, type, "Start")}
    ${mainDidHelp(publicUrl, type, canMove)}`;
  return layout(publicUrl, type.title, content);
}

export function progressPage(
  publicUrl: string,
  { of: type, from_main_did: isMove }: Enrolment,
  view: EnrolmentView,
  { wallets, canMove }: { wallets: IdentityWallet[]; canMove: boolean },
): string {
  const { status, links, checkUrl, reason } = view;
  const panel = links && scanPanel(links, wallets);
  const startAgain = startButton(publicUrl, type, "Start again", isMove);
  const steps: Record<EnrolmentView["status"], () => Markup> = {
    pending: () =>
      isMove
        ? html`<h2>Show the credential that you have</h2>
          <p>Use the wallet that holds it. When it asks, choose a private profile, and not your main identity.</p>${panel}`
        : html`<h2>1. Sign in with your wallet</h2><p>If it asks, choose a private profile.</p>${panel}`,
    checking: () => html`<h2>2. Pass the check</h2>
      ${checkUrl && html`<a class="button" href="${checkUrl}" target="_blank" rel="noreferrer">Go to the check</a>`}
      <p>Keep this page's address. It moves on when the check is done.</p>`,
    approved: () =>
      isMove
        ? movedStep(view, panel)
        : approvedStep(view, panel, startAgain, mainDidHelp(publicUrl, type, canMove)),
    rejected: () =>
      html`<h2>${isMove ? "The credential was not moved" : "The check was not passed"}</h2>
        ${reason && html`<p class="notice">${reason}</p>`}${startButton(publicUrl, type, "Try again", isMove)}`,
    expired: () => html`<h2>This page has expired</h2>${startAgain}`,
  };
  const isWaiting =
    status === "pending" || status === "checking" || (status === "approved" && !view.collected);
  return layout(
    publicUrl,
    type.title,
    html`<section data-step="${status} ${checkUrl} ${view.collected && "collected"}">${steps[status]()}</section>${isWaiting && watchScript(publicUrl)}`,
  );
}

function approvedStep(
  { collected, toEarlierProfile }: EnrolmentView,
  panel: Markup | undefined,
  startAgain: Markup,
  help: Markup,
): Markup {
  if (collected) {
    return html`<h2>The credential is in ${toEarlierProfile ? "the wallet that you first enrolled with" : "your wallet"}</h2>
      <p>You can close this page, and go back to the app that sent you.</p>
      <details><summary>My wallet doesn't show it</summary>${panel}</details>${help}`;
  }
  if (!toEarlierProfile)
    return html`<h2>3. Add the credential to your wallet</h2>${panel}<p>Then go back to the app that sent you.</p>`;
  return html`<h2>You have enrolled before, with another wallet</h2>
    <p class="notice">This issuer gives each person's credentials to one wallet profile. The one that you just signed in with can't take this credential.</p>
    <details><summary>I still have the first wallet</summary>${panel}<p>Then use that wallet in the app that sent you.</p></details>
    <p>If you have lost the first wallet, ask the issuer to release it. After that, start again.</p>
    ${startAgain}${help}`;
}

/** A wallet goes on choosing the old credential until the chain has its revocation. */
function movedStep({ collected }: EnrolmentView, panel: Markup | undefined): Markup {
  if (!collected) return html`<h2>Add the new credential to your wallet</h2>${panel}`;
  return html`<h2>The new credential is in your wallet</h2>
    <p>Go back to the app, and prove again. If it still refuses, wait a few minutes for the old credential's revocation, or delete the old one from your wallet.</p>
    <details><summary>My wallet doesn't show it</summary>${panel}</details>`;
}

/** The app's refusal, `NULLIFIER_ZERO`, is all that such a person has to go on. */
export function mainDidHelp(publicUrl: string, type: EnrolmentTypeRow, canMove: boolean): Markup {
  const remedy = canMove
    ? html`<p>You can move it to a private profile in the same wallet, with no new check.</p>
      ${startButton(publicUrl, type, "Move my credential", true)}`
    : html`<p>Ask the issuer to release you. Then start again, and choose a private profile.</p>`;
  return html`<details><summary>An app says that my credential is on my main identity</summary>
    <p>If you signed in here with your wallet's main identity, apps that admit each person once can't take your credential.</p>
    ${remedy}</details>`;
}

export function failurePage(publicUrl: string, message: string): string {
  return layout(publicUrl, "Enrolment", html`<p class="notice">${message}</p>`);
}

function startButton(publicUrl: string, type: EnrolmentTypeRow, label: string, isMove = false): Markup {
  return html`<form method="post" action="${enrolUrlOf(publicUrl, type)}${isMove && "?from=main-did"}"><button class="button">${label}</button></form>`;
}

/** Each wallet takes only links to its own site, so each has its own code. One is shown at a time. */
export function scanPanel(links: Links, wallets: IdentityWallet[]): Markup {
  const choices = wallets.map((wallet, index) => {
    const link = linkFor(wallet, links);
    const code = `data:image/svg+xml;base64,${btoa(renderSVG(link, { border: 4 }))}`;
    return html`<details name="wallet" ${index === 0 && "open"}><summary>${wallet.name}</summary>
      <img class="code" src="${code}" alt="QR code for ${wallet.name}" width="280" height="280">
      <p>Scan it, or <a href="${link}" target="_blank" rel="noreferrer">open ${wallet.name}</a>.</p></details>`;
  });
  return html`${new Markup(choices.map(({ text }) => text).join(""))}
    <p>With another wallet on this device, <a href="${links.deepLink}">open the app</a>.</p>`;
}

export function watchScript(publicUrl: string): Markup {
  return html`<script type="module" src="${publicUrl}/enrol-assets/watch.js"></script><noscript><p>Reload this page after each step.</p></noscript>`;
}

export function layout(publicUrl: string, title: string, content: Markup): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${publicUrl}/enrol-assets/page.css">
</head>
<body><main><h1>${title}</h1>${content}</main></body>
</html>`.text;
}
