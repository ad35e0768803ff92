import type { Links } from "@veilgate/protocol";
import { callGateway } from "@veilgate/protocol/internal/gateway";

/**
 * An invitation is a page, on which a person presses Start and then scans a code. For an invitation's link this does
 * the first, and gives that code's link. Any other link comes back as it is.
 */
export async function openInvitation(link: string): Promise<string> {
  const [, issuer, name, invitation] =
    /^(https?:\/\/[^?#]+)\/enrol\/([\w-]+)\?invitation=([^&#]*)/.exec(link.trim()) ?? [];
  if (!issuer) return link;
  const body = JSON.stringify({ name, invitation });
  const { links } = await callGateway<{ links: Links }>(`${issuer}/v2/enrolments`, { method: "POST", body });
  return links.deepLink;
}
