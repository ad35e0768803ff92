import { buildDIDType, DID, genesisFromEthAddress, Id } from "@iden3/js-iden3-core";
import { VeilgateError } from "@veilgate/protocol";
import { hexToBytes } from "viem";
import { type Parts, secondsAfter } from "../parts.js";
import type { Networks } from "../publishing/networks.js";
import { newState } from "../publishing/states.js";
import {
  brokenConstraint,
  type Database,
  type IdentityRow,
  type KeyType,
  type StatusType,
} from "../tables.js";
import { addLeaves, EMPTY_ROOTS, stateOf } from "../trees/stored-trees.js";
import { buildAuthClaim, storeAuthCredential } from "./auth-credentials.js";
import type { NewKey } from "./key-ring.js";

export interface IdentityRequest {
  didMetadata: { method: string; blockchain: string; network: string; type: "BJJ" | "ETH" };
  credentialStatusType: StatusType;
  displayName?: string | undefined;
}

export async function findIdentity(db: Database, did: string): Promise<IdentityRow> {
  const query = db.selectFrom("issuer_identities").selectAll().where("did", "=", did);
  const identity = /^did:[\w:]+$/.test(did) ? await query.executeTakeFirst() : undefined;
  if (identity) return identity;
  throw new VeilgateError("NOT_FOUND", "This issuer has no such identity.", {
    hint: "GET /v2/identities lists them.",
  });
}

/** The parts that are needed for creating an identity. */
export type NewIdentityParts = Pick<
  Parts,
  "db" | "development" | "keyRing" | "networks" | "now" | "publicUrl"
>;

/**
 * A `BJJ` identity's DID comes from a first state that holds its key, so it can sign at once. An `ETH` identity's
 * comes from an account, and its first state is empty: its key signs once it has published.
 */
export async function createIdentity(
  parts: NewIdentityParts,
  request: IdentityRequest,
): Promise<IdentityRow> {
  const { db, keyRing, development } = parts;
  const { didMetadata, credentialStatusType, displayName } = request;
  const didType = didTypeOf(parts.networks, didMetadata);
  const created: NewKey[] = [];
  async function createKey(keyType: KeyType): Promise<NewKey> {
    const key = await keyRing.create(
      keyType,
      displayName ? development.secretFor?.(displayName, keyType) : undefined,
    );
    created.push(key);
    return key;
  }

  /** Leaves no secret in the store that no identity names. */
  async function undo(error: unknown): Promise<never> {
    await Promise.allSettled(created.map(({ id }) => keyRing.destroy(id)));
    throw error;
  }

  const signingKey = await createKey("babyjubJub");
  const accountKey = didMetadata.type === "ETH" ? await createKey("secp256k1").catch(undo) : undefined;
  const address = accountKey && (await keyRing.account(accountKey.id)).address;
  const claim = buildAuthClaim(await keyRing.signer(signingKey.id), { revNonce: 0 });
  const { hi: key, hv: value } = claim.hiHv();
  const roots = address
    ? EMPTY_ROOTS
    : { ...EMPTY_ROOTS, claims_root: await addLeaves(db, "0", [{ key, value }]).catch(undo) };
  const state = address ? "0" : stateOf(roots);
  const id = address
    ? new Id(didType, genesisFromEthAddress(hexToBytes(address)))
    : Id.idGenesisFromIdenState(didType, BigInt(state));

  const now = parts.now();
  const did = DID.parseFromId(id).string();
  const identity: IdentityRow = {
    did,
    display_name: displayName ?? null,
    status_type: credentialStatusType,
    address: address ?? null,
    account_key_id: accountKey?.id ?? null,
    wishes: 0,
    failures: 0,
    missing_state_time: null,
    due_at: secondsAfter(now, 60),
    created_at: now,
  };
  try {
    await db.transaction().execute(async (transaction) => {
      await transaction.insertInto("issuer_identities").values(identity).execute();
      const genesis = { ...newState({ did, number: 0, state, ...roots }, now), status: "published" as const };
      await transaction.insertInto("issuer_states").values(genesis).execute();
      const keys = created.map((each) => ({
        ...each,
        did,
        name: `default-${each.key_type}`,
        created_at: now,
      }));
      await transaction.insertInto("issuer_keys").values(keys).execute();
      const authority = { did, keyId: signingKey.id, claim, statusType: credentialStatusType };
      await storeAuthCredential(parts, transaction, { ...authority, addedIn: address ? null : 0 });
    });
  } catch (error) {
    // After any other failure the commit may have happened, and the keys must stay.
    if (!brokenConstraint(error)) throw error;
    await undo(nameTaken());
  }
  if (address) await development.fund?.(address);
  return identity;
}

export async function renameIdentity(db: Database, { did }: IdentityRow, displayName: string): Promise<void> {
  await db
    .updateTable("issuer_identities")
    .set({ display_name: displayName })
    .where("did", "=", did)
    .execute()
    .catch((error) => Promise.reject(brokenConstraint(error) ? nameTaken() : error));
}

function nameTaken(): VeilgateError {
  return new VeilgateError("ALREADY_EXISTS", "Another identity has this displayName.", {
    field: "displayName",
  });
}

function didTypeOf(
  networks: Networks,
  { method, blockchain, network }: IdentityRequest["didMetadata"],
): Uint8Array {
  const refuse = (message: string, hint?: string): VeilgateError =>
    new VeilgateError("NETWORK_UNSUPPORTED", message, { field: "didMetadata", hint });
  const name = `${blockchain}:${network}`;
  if (!networks.names.includes(name)) {
    throw refuse(
      `This issuer is not set up for ${name}.`,
      `It has ${networks.names.join(", ")}. VEILGATE_NETWORKS adds more.`,
    );
  }
  try {
    return buildDIDType(method, blockchain, network);
  } catch {
    throw refuse(
      `There are no ${method} DIDs on ${name}.`,
      "A network that iden3 doesn't know needs a networkFlag.",
    );
  }
}
