import { randomUUID } from "node:crypto";
import { PROTOCOL_CONSTANTS } from "@0xpolygonid/js-sdk";
import { AUTHORIZATION_REQUEST, PLAIN_MESSAGE } from "@veilgate/protocol/internal/iden3";
import { agentUrl } from "../credentials/document.js";
import type { CredentialRow } from "../tables.js";

export const messageTypes = PROTOCOL_CONSTANTS.PROTOCOL_MESSAGE_TYPE;

/** An iden3comm message, in the plain envelope. */
export type Message = {
  id: string;
  typ: string;
  type: string;
  thid: string;
  from?: string | undefined;
  to?: string | undefined;
  body: object;
};

export function writeMessage(
  type: string,
  body: object,
  heading: Partial<Pick<Message, "id" | "thid" | "from" | "to">>,
): Message {
  const { id = randomUUID(), thid = id, from, to } = heading;
  return { id, typ: PLAIN_MESSAGE, type, thid, from, to, body };
}

/** Asks a wallet who it is, and for any proofs in `scope`. */
export function writeSignIn(
  from: string,
  thread: string,
  body: { callbackUrl: string; reason: string; scope?: object[] },
): Message {
  return writeMessage(AUTHORIZATION_REQUEST, { ...body, scope: body.scope ?? [] }, { id: thread, from });
}

/** The credentials must have one issuer and one subject. */
export function writeOffer(
  publicUrl: string,
  offered: CredentialRow[],
  heading: { id?: string; thid?: string | undefined } = {},
): Message {
  const credentials = offered.map(({ id, type }) => ({ id, description: type }));
  const parties = { from: offered[0]?.did, to: offered[0]?.subject ?? undefined };
  return writeMessage(
    messageTypes.CREDENTIAL_OFFER_MESSAGE_TYPE,
    { url: agentUrl(publicUrl), credentials },
    { ...heading, ...parties },
  );
}
