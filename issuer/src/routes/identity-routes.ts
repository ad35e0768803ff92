import type { Route } from "@veilgate/service";
import type { Address } from "viem";
import { z } from "zod";
import { line, omittable, statusType } from "../credentials/request.js";
import { listAuthorities } from "../identities/authorities.js";
import { createIdentity, type NewIdentityParts, renameIdentity } from "../identities/identities.js";
import { toSeconds } from "../parts.js";
import { latestPublished, readState } from "../publishing/states.js";
import { type IdentityRow, statusTypes } from "../tables.js";
import { describeRoots, toHex } from "../trees/stored-trees.js";
import { notice, time } from "./common.js";
import { paging, sendArray } from "./lists.js";
import { type OperatorParts, operatorRoutes } from "./operator.js";

const word = z.string().regex(/^[a-z0-9]{1,32}$/, "must be lower-case letters and digits");
const identityRequest = z.object({
  didMetadata: z.object({
    method: word,
    blockchain: word,
    network: word,
    type: z.enum(["BJJ", "ETH"]).default("BJJ"),
  }),
  credentialStatusType: omittable(statusType).transform((type) => type ?? statusTypes[0]),
  displayName: omittable(line()),
});

const listed = z.object({
  identifier: z.string(),
  method: z.string(),
  blockchain: z.string(),
  network: z.string(),
  credentialStatusType: z.string(),
  displayName: z.string().optional(),
});

const details = listed
  .extend({
    keyType: z.enum(["BJJ", "ETH"]),
    address: z.string().optional(),
    balance: z.string().optional().describe("In wei, if the chain answers."),
    authCredentialsIDs: z.array(z.string()).describe("Those that are not revoked."),
    state: z.object({
      stateID: z.int(),
      identifier: z.string(),
      state: z.string(),
      claimsTreeRoot: z.string(),
      revocationTreeRoot: z.string(),
      rootOfRoots: z.string(),
      previousState: z.string().optional(),
      txID: z.string().optional(),
      blockNumber: z.int().optional(),
      blockTimestamp: z.int().optional(),
      status: z.literal("confirmed"),
      createdAt: time,
      modifiedAt: time,
    }),
  })
  .meta({ id: "Identity" });

export function identityRoutes(parts: NewIdentityParts & OperatorParts): Route[] {
  const { db, networks } = parts;
  const { route, ofIdentity } = operatorRoutes(parts);

  async function describe(identity: IdentityRow): Promise<z.output<typeof details>> {
    const { did, address } = identity;
    const published = await latestPublished(db, did);
    const { number, block_number, block_time } = published;
    const readBalance = async (): Promise<string> =>
      String(await networks.chainOf(did).client.getBalance({ address: address as Address }));
    return {
      ...summarize(identity),
      keyType: address ? "ETH" : "BJJ",
      ...(address && { address, balance: await readBalance().catch(() => undefined) }),
      authCredentialsIDs: (await listAuthorities(db, did)).flatMap(({ id, revoked_at }) =>
        revoked_at ? [] : id,
      ),
      state: {
        stateID: number,
        identifier: did,
        state: toHex(published.state),
        ...describeRoots(published),
        ...(number > 0 && { previousState: toHex((await readState(db, { did, number: number - 1 })).state) }),
        ...(block_time && {
          txID: published.tx_hashes.at(-1),
          blockNumber: Number(block_number),
          blockTimestamp: toSeconds(block_time),
        }),
        status: "confirmed",
        createdAt: published.created_at.toISOString(),
        modifiedAt: published.modified_at.toISOString(),
      },
    };
  }

  return [
    route({
      method: "post",
      path: "/v2/identities",
      name: "createIdentity",
      summary:
        "Creates an identity and its first key. An ETH identity can sign once its address is funded and it has published.",
      body: identityRequest,
      status: 201,
      answer: details,
      refusals: ["ALREADY_EXISTS", "NETWORK_UNSUPPORTED", "KEY_STORE_UNAVAILABLE"],
      handle: async ({ body }) => describe(await createIdentity(parts, body)),
    }),
    route({
      method: "get",
      path: "/v2/identities",
      name: "listIdentities",
      summary: "Every identity, oldest first.",
      query: z.object(paging),
      answer: z.array(listed),
      handle: ({ query, response }) =>
        sendArray(response, db, db.selectFrom("issuer_identities").selectAll(), {
          asked: query,
          key: ["did", "asc"],
          order: [["created_at", "asc"]],
          describe: (rows) => rows.map(summarize),
        }),
    }),
    ofIdentity({
      method: "get",
      path: "",
      name: "getIdentity",
      summary: "An identity, with its last published state.",
      answer: details,
      handle: ({ identity }) => describe(identity),
    }),
    ofIdentity({
      method: "patch",
      path: "",
      name: "renameIdentity",
      summary: "Changes its display name.",
      body: z.object({ displayName: line() }),
      answer: notice,
      refusals: ["ALREADY_EXISTS"],
      async handle({ identity, body }) {
        await renameIdentity(db, identity, body.displayName);
        return { message: "The identity is renamed." };
      },
    }),
    route({
      method: "get",
      path: "/v2/supported-networks",
      name: "listNetworks",
      summary: "The networks on which an identity can be created.",
      answer: z.array(
        z.object({
          blockchain: z.string(),
          networks: z.array(z.object({ name: z.string(), credentialStatus: z.array(z.string()) })),
        }),
      ),
      async handle() {
        const pairs = networks.names.map((name) => name.split(":"));
        return [...new Set(pairs.map(([blockchain = ""]) => blockchain))].map((blockchain) => ({
          blockchain,
          networks: pairs.flatMap(([first, name = ""]) =>
            first === blockchain ? { name, credentialStatus: [...statusTypes] } : [],
          ),
        }));
      },
    }),
  ];
}

function summarize({ did, status_type, display_name }: IdentityRow): z.output<typeof listed> {
  const [, method = "", blockchain = "", network = ""] = did.split(":");
  return {
    identifier: did,
    method,
    blockchain,
    network,
    credentialStatusType: status_type,
    displayName: display_name ?? undefined,
  };
}
