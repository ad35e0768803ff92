import { FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import { developmentKey } from "../chain/local-chain.js";
import type { Holder } from "./holder.js";

/** The label of the profile that signs in to the local issuer, and that holds what must give a nullifier. */
export const DEFAULT_PROFILE = "default";

/** Gives a profile's DID by its label. A name and a label always give the same one, and so the same nullifiers. */
export function createProfiles({ name, did, identities }: Holder): (label: string) => Promise<string> {
  const profiles = new Map<string, Promise<string>>();
  async function create(label: string): Promise<string> {
    const kept = (await identities.getProfilesByDID(did)).find(({ verifier }) => verifier === label);
    if (kept) return kept.id;
    const nonce = BigInt(developmentKey(`identity/${name}/profile/${label}`)) % FIELD_ORDER;
    return (await identities.createProfile(did, String(nonce), label)).string();
  }
  return (label) => {
    const profile = profiles.get(label) ?? create(label);
    profiles.set(label, profile);
    return profile;
  };
}
