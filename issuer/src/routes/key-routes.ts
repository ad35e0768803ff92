import { VeilgateError } from "@veilgate/protocol";
import type { Route } from "@veilgate/service";
import { z } from "zod";
import { line, nonce, omittable, statusType, unixTime, version } from "../credentials/request.js";
import { countLiveSignatures } from "../credentials/revocation.js";
import { createAuthCredential } from "../identities/auth-credentials.js";
import { listAuthorities, standingOf } from "../identities/authorities.js";
import { createKey, deleteKey, findKey, keysInUse, renameKey } from "../identities/keys.js";
import type { Parts } from "../parts.js";
import { type KeyRow, keyTypes, statusTypes } from "../tables.js";
import { created, notice } from "./common.js";
import { pageOf, paging, sendItems, sendPaged } from "./lists.js";
import { type OperatorParts, operatorRoutes } from "./operator.js";

const key = z
  .object({
    id: z.string(),
    keyType: z.enum(keyTypes),
    publicKey: z.string(),
    isAuthCredential: z.boolean(),
    name: z.string(),
  })
  .meta({ id: "Key" });

const authCredentialRequest = z.object({
  keyID: omittable(z.string()),
  KeyID: omittable(z.string()).describe("The same, as Privado's docs write it."),
  expiration: omittable(unixTime),
  version: omittable(version),
  revNonce: omittable(nonce),
  credentialStatusType: omittable(statusType),
});

const authCredential = z.object({
  id: z.string(),
  keyID: z.string(),
  revNonce: z.int(),
  status: z.enum(["usable", "unpublished", "expired", "revoked"]),
  signs: z.boolean(),
  credentials: z.int().describe("How many unrevoked, unexpired credentials it has signed."),
});

export function keyRoutes(parts: OperatorParts & Pick<Parts, "keyRing" | "now" | "publicUrl">): Route[] {
  const { db, now } = parts;
  const { ofIdentity } = operatorRoutes(parts);
  return [
    ofIdentity({
      method: "post",
      path: "/keys",
      name: "createKey",
      summary: "Makes a key in the key store.",
      body: z.object({ keyType: z.enum(keyTypes), name: line() }),
      status: 201,
      answer: created,
      refusals: ["KEY_STORE_UNAVAILABLE"],
      handle: async ({ identity, body }) => ({
        id: await createKey(parts, identity, body.keyType, body.name),
      }),
    }),
    ofIdentity({
      method: "get",
      path: "/keys",
      name: "listKeys",
      summary: "The identity's keys, oldest first.",
      query: z.object({ ...paging, type: z.enum(keyTypes).optional() }),
      answer: pageOf(key),
      async handle({ identity, query, response }) {
        const all = db.selectFrom("issuer_keys").selectAll().where("did", "=", identity.did);
        const found = query.type ? all.where("key_type", "=", query.type) : all;
        const inUse = await keysInUse(db, identity);
        return sendPaged(response, db, found, {
          asked: { page: 1, ...query },
          key: ["name", "asc"],
          order: [["created_at", "asc"]],
          describe: (rows) => rows.map((row) => describe(row, inUse)),
        });
      },
    }),
    ofIdentity({
      method: "get",
      path: "/keys/:id",
      name: "getKey",
      summary: "One key.",
      answer: key,
      handle: async ({ identity, param }) =>
        describe(await findKey(db, identity, param("id")), await keysInUse(db, identity)),
    }),
    ofIdentity({
      method: "patch",
      path: "/keys/:id",
      name: "renameKey",
      summary: "Changes a key's name.",
      body: z.object({ name: line() }),
      answer: notice,
      async handle({ identity, param, body }) {
        await renameKey(db, await findKey(db, identity, param("id")), body.name);
        return { message: "The key is renamed." };
      },
    }),
    ofIdentity({
      method: "delete",
      path: "/keys/:id",
      name: "deleteKey",
      summary: "Destroys a key for good. Its auth credential must have been revoked.",
      answer: notice,
      refusals: ["KEY_IN_USE", "KEY_STORE_UNAVAILABLE"],
      async handle({ identity, param }) {
        await deleteKey(parts, identity, await findKey(db, identity, param("id")));
        return { message: "The key is deleted." };
      },
    }),
    ofIdentity({
      method: "post",
      path: "/create-auth-credential",
      name: "createAuthCredential",
      needsCurrent: true,
      summary: "Lets a babyjubJub key speak for the identity, from the next publish.",
      body: authCredentialRequest,
      status: 201,
      answer: created,
      refusals: ["NONCE_TAKEN", "ALREADY_EXISTS", "KEY_STORE_UNAVAILABLE"],
      async handle({ identity, body }) {
        const { keyID = body.KeyID, credentialStatusType = statusTypes[0] } = body;
        if (!keyID) throw new VeilgateError("REQUEST_INVALID", "keyID is required.", { field: "keyID" });
        return { id: await createAuthCredential(parts, identity, { ...body, keyID, credentialStatusType }) };
      },
    }),
    ofIdentity({
      method: "get",
      path: "/auth-credentials",
      name: "listAuthCredentials",
      summary:
        "The auth credentials, oldest first: which one signs, and what revoking each would invalidate.",
      query: z.object(paging),
      answer: z.array(authCredential),
      async handle({ identity, query, response }) {
        const counts = await countLiveSignatures(parts, identity.did);
        const all = (await listAuthorities(db, identity.did)).map((row) => ({
          row,
          status: standingOf(row, now()),
        }));
        const signer = all.find(({ status }) => status === "usable")?.row;
        const items = all.map(
          ({ row, status }): z.output<typeof authCredential> => ({
            id: row.id,
            keyID: row.key_id,
            revNonce: Number(row.nonce),
            status,
            signs: row === signer,
            credentials: counts.get(row.nonce) ?? 0,
          }),
        );
        return sendItems(response, items, query);
      },
    }),
  ];
}

function describe(
  { id, key_type, public_key, name }: KeyRow,
  inUse: Set<string | null>,
): z.output<typeof key> {
  return { id, keyType: key_type, publicKey: public_key, isAuthCredential: inUse.has(id), name };
}
