import { VeilgateError } from "@veilgate/protocol";
import { callGateway, type FollowedAddress } from "@veilgate/protocol/internal/gateway";
import type { Person } from "@veilgate/protocol/internal/issuer";
import { type Address, getAddress } from "viem";
import { findPlace } from "../operate/connection.js";
import type { PeopleFlags } from "./identity.js";

export interface PersonsAddress {
  address: Address;
  policies: string[];
}

export interface GatewayAccess {
  url: string;
  key: string;
}

const ADMIN_KEY = "VEILGATE_ADMIN_KEY";
const NONCES_AT_ONCE = 1000;

/** The gateway at `--gateway`, or else the network's. With only `--url`, nothing says that the local stack's is meant. */
export async function findGateway(flags: PeopleFlags & { gateway?: string }): Promise<GatewayAccess> {
  const isPlaced = flags.network !== undefined || flags.url === undefined;
  const place = isPlaced && !flags.gateway ? await findPlace(flags.network, process.env) : undefined;
  const url = flags.gateway ?? place?.network.gateway;
  if (!url) {
    throw new VeilgateError("SETTING_INVALID", "No gateway is named.", {
      hint: "Add --gateway, or a --network that has one.",
    });
  }
  const key = place?.stack?.gatewayAdminKey ?? process.env[ADMIN_KEY]?.trim();
  if (!key) throw new VeilgateError("SETTING_INVALID", `The gateway needs its key in ${ADMIN_KEY}.`);
  // fetch would quote a key that can't be a header.
  if (!/^[!-~]+$/.test(key))
    throw new VeilgateError("SETTING_INVALID", `${ADMIN_KEY} must be ASCII, with no space.`);
  return { url: url.replace(/\/+$/, ""), key };
}

/** The addresses that proved with one of a person's credentials, under a policy that follows it. */
export async function readAddresses(
  { url, key }: GatewayAccess,
  issuer: string,
  { credentials }: Person,
): Promise<PersonsAddress[]> {
  const policies = new Map<Address, Set<string>>();
  for (let start = 0; start < credentials.length; start += NONCES_AT_ONCE) {
    const nonces = credentials.slice(start, start + NONCES_AT_ONCE).map(({ nonce }) => String(nonce));
    const { addresses } = await callGateway<{ addresses: FollowedAddress[] }>(
      `${url}/v1/followed/addresses`,
      {
        method: "POST",
        headers: { authorization: `Bearer ${key}`, "content-type": "application/json" },
        body: JSON.stringify({ issuer, nonces }),
      },
    );
    for (const each of addresses) {
      const address = getAddress(each.address);
      policies.set(address, (policies.get(address) ?? new Set<string>()).add(each.policy));
    }
  }
  return [...policies].map(([address, names]) => ({ address, policies: [...names] }));
}
