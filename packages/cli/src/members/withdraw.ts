import { VeilgateError } from "@veilgate/protocol";
import type { IdentityClient } from "@veilgate/protocol/internal/issuer";
import { findPerson } from "../people/person.js";

/** Gives how many were open. Someone who withdraws a link that has leaked must learn that they came too late. */
export async function withdrawInvitations(identity: IdentityClient, personRef: string): Promise<number> {
  const { withdrawn } = await identity.call<{ withdrawn: number }>("POST", "/people/withdraw", { personRef });
  if (withdrawn > 0) return withdrawn;
  const { invitations } = await findPerson(identity, { personRef });
  if (!invitations.some(({ status }) => status === "used")) return 0;
  throw new VeilgateError("LINK_CLOSED", "The invitation has been used, so it can't be withdrawn.", {
    hint: 'If someone else used it, run "veilgate issuer release". To put the person out, run "veilgate issuer block".',
  });
}
