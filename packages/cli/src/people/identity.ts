import { VeilgateError } from "@veilgate/protocol";
import type { IdentityClient } from "@veilgate/protocol/internal/issuer";
import { findIdentity, type IssuerOptions } from "../issuer-connection.js";
import { findPlace } from "../operate/connection.js";

export interface PeopleFlags extends IssuerOptions {
  network?: string;
  json?: boolean;
}

/** The identity at `--url`, or else at the network's issuer, or else at the local stack's. */
export async function openIdentity(flags: PeopleFlags): Promise<IdentityClient> {
  if (flags.url !== undefined || flags.network === undefined) return findIdentity(flags);
  const { issuer: url } = (await findPlace(flags.network, process.env)).network;
  if (url) return findIdentity({ ...flags, url });
  throw new VeilgateError("SETTING_INVALID", `The network ${flags.network} names no issuer.`, {
    hint: "Give it issuer in networks.json, or add --url.",
  });
}
