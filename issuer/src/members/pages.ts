import type { EnrolmentView, IdentityWallet } from "@veilgate/protocol";
import { html, layout, mainDidHelp, scanPanel, watchScript } from "../enrolment/page.js";
import type { EnrolmentTypeRow } from "../tables.js";

/** Mail scanners open links, so this page uses nothing up. Only a wallet's sign-in does. */
export function invitationPage(publicUrl: string, type: EnrolmentTypeRow, url: string): string {
  const content = html`<p>You are invited to get a credential for your identity wallet.</p>
    <p class="notice">This link is yours alone, and works once. Whoever uses it becomes the member, so don't pass it on.</p>
    <ol>
      <li>Sign in with your wallet. If it asks, choose a private profile.</li>
      <li>Add the credential to your wallet. Apps then learn only what you agree to prove.</li>
    </ol>
    <form method="post" action="${url}"><button class="button">Start</button></form>`;
  return layout(publicUrl, type.title, content);
}

export function invitationOnlyPage(publicUrl: string, type: EnrolmentTypeRow, canMove: boolean): string {
  const content = html`<p>This credential is given by invitation. Open the link that you were sent, or ask the issuer for one.</p>
    ${mainDidHelp(publicUrl, type, canMove)}`;
  return layout(publicUrl, type.title, content);
}

export function invitationProgressPage(
  publicUrl: string,
  type: EnrolmentTypeRow,
  { status, links, reason, collected, toEarlierProfile }: EnrolmentView,
  { wallets, canMove }: { wallets: IdentityWallet[]; canMove: boolean },
): string {
  const panel = links && scanPanel(links, wallets);
  const earlier = html`<p class="notice">You have a credential from this issuer already, so only the wallet that holds it can take this one. If you have lost that wallet, tell the issuer.</p>`;
  const approved = collected
    ? html`<h2>The credential is in your wallet</h2><p>You can close this page.</p>
      <details><summary>My wallet doesn't show it</summary>${panel}</details>${mainDidHelp(publicUrl, type, canMove)}`
    : html`<h2>2. Add the credential to your wallet</h2>
      ${toEarlierProfile ? earlier : html`<p>If your wallet has not offered it already, scan once more.</p>`}${panel}`;
  const step = {
    pending: html`<h2>1. Sign in with your wallet</h2><p>If it asks, choose a private profile.</p>${panel}`,
    checking: undefined,
    approved,
    rejected: html`<h2>No credential was given</h2><p class="notice">${reason}</p>`,
    expired: html`<h2>This page has expired</h2><p>Open your invitation's link again.</p>`,
  }[status];
  const isWaiting = status === "pending" || (status === "approved" && !collected);
  const content = html`<section data-step="${status} ${collected && "collected"}">${step}</section>${isWaiting && watchScript(publicUrl)}`;
  return layout(publicUrl, type.title, content);
}
