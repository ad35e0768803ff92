import type { EnrolmentView, Links } from "@veilgate/protocol";
import { renderSVG } from "uqr";
import type { EnrolmentTypeRow } from "../tables.js";
import { enrolUrlOf } from "./enrolment-types.js";

class Markup {
  constructor(readonly text: string) {}
}

/** A template tag that escapes each value, unless the value is markup that this tag made. */
function html(parts: TemplateStringsArray, ...values: (string | Markup | undefined | false)[]): Markup {
  const written = values.map((value) =>
    value instanceof Markup
      ? value.text
      : (value || "").replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`),
  );
  return new Markup(String.raw({ raw: parts }, ...written));
}

export const PAGE_POLICY =
  "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

export function startPage(publicUrl: string, type: EnrolmentTypeRow): string {
  const content = html`<p>Get a credential for your Privado ID wallet. It takes three steps.</p>
    <ol>
      <li>Sign in with your wallet.</li>
      <li>Pass the issuer's check. The issuer learns what you show it.</li>
      <li>Add the credential to your wallet. Apps then learn only what you agree to prove.</li>
    </ol>
    ${startButton(publicUrl, type, "Start")}`;
  return layout(publicUrl, type.title, content);
}

export function progressPage(publicUrl: string, type: EnrolmentTypeRow, view: EnrolmentView): string {
  const { status, links, checkUrl, reason } = view;
  const steps: Record<EnrolmentView["status"], () => Markup> = {
    pending: () => html`<h2>1. Sign in with your wallet</h2>${links && scanPanel(links)}`,
    checking: () => html`<h2>2. Pass the check</h2>
      ${checkUrl && html`<a class="button" href="${checkUrl}" target="_blank" rel="noreferrer">Go to the check</a>`}
      <p>Keep this page's address. It moves on when the check is done.</p>`,
    approved: () => html`<h2>3. Add the credential to your wallet</h2>
      ${view.toEarlierProfile && html`<p class="notice">You have enrolled before, so it is for the profile that you used then. Scan with that wallet. If you have lost it, ask the issuer.</p>`}
      ${links && scanPanel(links)}<p>Then go back to the app that sent you.</p>`,
    rejected: () =>
      html`<h2>The check was not passed</h2>${reason && html`<p class="notice">${reason}</p>`}${startButton(publicUrl, type, "Try again")}`,
    expired: () => html`<h2>This page has expired</h2>${startButton(publicUrl, type, "Start again")}`,
  };
  const isWaiting = status === "pending" || status === "checking";
  const watch = html`<script type="module" src="${publicUrl}/enrol-assets/watch.js"></script><noscript><p>Reload this page after each step.</p></noscript>`;
  return layout(
    publicUrl,
    type.title,
    html`<section data-step="${status} ${checkUrl}">${steps[status]()}</section>${isWaiting && watch}`,
  );
}

export function failurePage(publicUrl: string, message: string): string {
  return layout(publicUrl, "Enrolment", html`<p class="notice">${message}</p>`);
}

function startButton(publicUrl: string, type: EnrolmentTypeRow, label: string): Markup {
  return html`<form method="post" action="${enrolUrlOf(publicUrl, type)}"><button class="button">${label}</button></form>`;
}

function scanPanel({ deepLink, universalLink }: Links): Markup {
  const code = `data:image/svg+xml;base64,${btoa(renderSVG(universalLink, { border: 4 }))}`;
  return html`<img class="code" src="${code}" alt="QR code" width="280" height="280">
    <p>Scan it with your wallet, <a href="${deepLink}">open the app</a> or
    <a href="${universalLink}" target="_blank" rel="noreferrer">use the web wallet</a>.</p>`;
}

function layout(publicUrl: string, title: string, content: Markup): string {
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
