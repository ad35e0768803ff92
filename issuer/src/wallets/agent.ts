import { VeilgateError } from "@veilgate/protocol";
import { parseRequest } from "@veilgate/protocol/internal/http";
import { z } from "zod";
import { hasProof, presentCredentials } from "../credentials/present.js";
import { nonce } from "../credentials/request.js";
import { readRevocationStatus } from "../credentials/revocation.js";
import { findCredential, type StoredCredential, selectLiveCredentials } from "../credentials/store.js";
import { type CollectingParts, collect } from "../enrolment/collection.js";
import { enrolUrlOf, listEnrolmentTypes } from "../enrolment/enrolment-types.js";
import { findIdentity } from "../identities/identities.js";
import { findRenewal } from "../members/refresh.js";
import { noteFetched } from "../members/superseded.js";
import { type Parts, toSeconds } from "../parts.js";
import type { Database, IdentityRow } from "../tables.js";
import { discloseFeatures, featureQueries } from "./discovery.js";
import { type Message, messageTypes, writeMessage, writeOffer } from "./messages.js";

const text = z
  .string()
  .nullish()
  .transform((value) => value || undefined);
const envelope = z.object({
  id: text,
  type: z.string(),
  thid: text,
  from: text,
  to: text,
  body: z.unknown(),
});
const fetchBody = z.object({ id: z.string() });
const statusBody = z.object({ revocation_nonce: nonce });
const proposalBody = z.object({
  credentials: z
    .array(z.object({ type: z.string(), context: z.string() }))
    .min(1)
    .max(16),
});

/** The parts that are needed for answering a wallet's message. */
export type AgentParts = CollectingParts & Pick<Parts, "authenticator" | "publicUrl" | "requireCurrent">;

/** Nothing in `message` is proved until `authenticate` has returned. */
interface Asked {
  message: z.output<typeof envelope>;
  isToken: boolean;
  authenticate(identity: IdentityRow): Promise<string>;
  reply(type: string, body: object): Message;
}

const handlers = new Map<string, (parts: AgentParts, asked: Asked) => Promise<Message>>([
  [messageTypes.CREDENTIAL_FETCH_REQUEST_MESSAGE_TYPE, answerFetch],
  [messageTypes.CREDENTIAL_REFRESH_MESSAGE_TYPE, answerRefresh],
  [messageTypes.REVOCATION_STATUS_REQUEST_MESSAGE_TYPE, answerStatus],
  [messageTypes.PROPOSAL_REQUEST_MESSAGE_TYPE, answerProposalRequest],
  [messageTypes.DISCOVERY_PROTOCOL_QUERIES_MESSAGE_TYPE, answerDiscovery],
]);

/** Answers a wallet's message, which is plain JSON or a token. */
export function answerAgent(parts: AgentParts, body: string): Promise<Message> {
  const sent = body.trim();
  const isToken = !sent.startsWith("{");
  const message = parseRequest(
    envelope,
    parseJson(isToken ? Buffer.from(sent.split(".")[1] ?? "", "base64url").toString() : sent),
    "The message",
  );
  const handler = handlers.get(message.type);
  if (!handler) {
    throw new VeilgateError("REQUEST_INVALID", "The agent takes no message of this type.", {
      field: "type",
      hint: `It takes ${[...handlers.keys()].join(", ")}.`,
    });
  }
  return handler(parts, {
    message,
    isToken,
    authenticate: ({ did }) =>
      parts.authenticator.senderOf(sent, { issuer: did, messageType: message.type }, toSeconds(parts.now())),
    reply: (type, answer) =>
      writeMessage(type, answer, { thid: message.thid ?? message.id, from: message.to, to: message.from }),
  });
}

/** The credential that a fetch or a refresh names, if the sender has proved to be its subject. */
async function findSendersOwn(
  parts: Pick<Parts, "db">,
  { message, authenticate }: Asked,
): Promise<{ identity: IdentityRow; credential: StoredCredential }> {
  const { id } = parseRequest(fetchBody, message.body, "The message's body");
  const identity = await addresseeOf(parts.db, message);
  const sender = await authenticate(identity);
  const credential = await findCredential(parts.db, identity.did, id);
  // An unknown id and someone else's credential get the same answer, so that nobody learns which ids exist.
  if (credential?.subject !== sender)
    throw new VeilgateError("CREDENTIAL_UNKNOWN", "The sender has no credential with this id.");
  return { identity, credential };
}

/** The credential may be revoked, as an amended one is. A block or a release leaves no later one to give. */
async function answerRefresh(parts: AgentParts, asked: Asked): Promise<Message> {
  const { identity, credential } = await findSendersOwn(parts, asked);
  return handOver(parts, asked, identity, await findRenewal(parts, credential));
}

async function answerFetch(parts: AgentParts, asked: Asked): Promise<Message> {
  const { identity, credential } = await findSendersOwn(parts, asked);
  if (credential.revoked_at)
    throw new VeilgateError("CREDENTIAL_UNKNOWN", "This credential has been revoked.");
  if (!hasProof(credential))
    throw new VeilgateError(
      "CREDENTIAL_UNKNOWN",
      "This credential has no proof until the issuer publishes its state.",
    );
  return handOver(parts, asked, identity, credential);
}

async function handOver(
  parts: AgentParts,
  { reply }: Asked,
  identity: IdentityRow,
  credential: StoredCredential,
): Promise<Message> {
  const [presented] = await presentCredentials(parts, identity.did, [credential]);
  const { person } = credential;
  if (person) await collect(parts, identity, { ...credential, person });
  await noteFetched(parts, identity, credential);
  parts.counter.inc({ event: "fetched" });
  if (presented?.vc)
    return reply(messageTypes.CREDENTIAL_ISSUANCE_RESPONSE_MESSAGE_TYPE, { credential: presented.vc });
  const { data, type, context, proof } = presented?.encryptedVC ?? {};
  return reply(messageTypes.ENCRYPTED_CREDENTIAL_ISSUANCE_RESPONSE_MESSAGE_TYPE, {
    id: credential.id,
    data,
    type,
    context,
    proof,
  });
}

/** Anyone may know a status, so a token's proof is not checked. */
async function answerStatus(
  parts: Pick<Parts, "db" | "requireCurrent">,
  { message, reply }: Asked,
): Promise<Message> {
  const asked = parseRequest(statusBody, message.body, "The message's body");
  const status = await readRevocationStatus(
    parts,
    await addresseeOf(parts.db, message),
    String(asked.revocation_nonce),
  );
  return reply(messageTypes.REVOCATION_STATUS_RESPONSE_MESSAGE_TYPE, status);
}

/** An offer, if a proved sender has all these credentials already. Otherwise the pages where they can be had. */
async function answerProposalRequest(
  parts: Pick<Parts, "db" | "now" | "publicUrl">,
  { message, isToken, authenticate, reply }: Asked,
): Promise<Message> {
  const { credentials: wanted } = parseRequest(proposalBody, message.body, "The message's body");
  const identity = await addresseeOf(parts.db, message);
  const live = isToken
    ? await selectLiveCredentials(parts, identity.did, await authenticate(identity)).execute()
    : [];
  const held = live.filter(hasProof);
  const lacking = wanted.filter((each) => !held.some(isOf(each)));
  if (lacking.length === 0) {
    return writeOffer(
      parts.publicUrl,
      wanted.flatMap((each) => held.find(isOf(each)) ?? []),
      { thid: message.thid ?? message.id },
    );
  }
  const types = await listEnrolmentTypes(parts.db, identity);
  const proposals = lacking.map((each) => {
    const offered = types.find(isOf(each));
    if (!offered)
      throw new VeilgateError("CREDENTIAL_UNKNOWN", "This issuer has no enrolment for one of these types.", {
        field: `body.credentials.${wanted.indexOf(each)}`,
      });
    return {
      credentials: [each],
      type: "WebVerificationFormV1.0",
      url: enrolUrlOf(parts.publicUrl, offered),
      description: offered.title,
    };
  });
  return reply(messageTypes.PROPOSAL_MESSAGE_TYPE, { proposals });
}

type TypeName = { type: string; context: string };

function isOf({ type, context }: TypeName): (other: TypeName) => boolean {
  return (other) => other.type === type && other.context === context;
}

async function answerDiscovery(_parts: unknown, { message, reply }: Asked): Promise<Message> {
  const asked = parseRequest(featureQueries, message.body, "The message's body");
  return reply(
    messageTypes.DISCOVERY_PROTOCOL_DISCLOSE_MESSAGE_TYPE,
    discloseFeatures(asked, [...handlers.keys()]),
  );
}

function addresseeOf(db: Database, { to = "" }: Asked["message"]): Promise<IdentityRow> {
  const unknown = new VeilgateError(
    "REQUEST_INVALID",
    "The message's `to` is not an identity of this issuer.",
    { field: "to" },
  );
  return findIdentity(db, to).catch((error) => Promise.reject(error.code === "NOT_FOUND" ? unknown : error));
}

function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    throw new VeilgateError(
      "REQUEST_INVALID",
      "The body is neither an iden3comm message nor a token that holds one.",
    );
  }
}
