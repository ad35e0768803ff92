import { type CompiledProject, openVerifier } from "@veilgate/protocol";
import { walletsOf } from "@veilgate/protocol/internal/iden3";
import { queriesOn } from "@veilgate/protocol/internal/policy";
import { type Address, type Client, zeroAddress } from "viem";
import type { Network } from "../operate/networks.js";

export const SIGN_IN_FIX =
  'Run a gateway, and name it in networks.json. Or give such a policy "route: machine", which needs none.';

/** Says which policies a js-sdk wallet can't answer, for want of a gateway at which it tells the page its DID. */
export async function findMissingSignIn(
  reader: Client,
  verifier: Address,
  { gateway, wallets }: Pick<Network, "gateway" | "wallets">,
  { policies }: CompiledProject,
): Promise<string | undefined> {
  const names = policies.filter((policy) => queriesOn("onChain", policy).length > 0).map(({ name }) => name);
  if (gateway || names.length === 0 || walletsOf({ wallets }).every(({ fillsInTo }) => fillsInTo))
    return undefined;
  // Only the current verifier's method needs the DID.
  if (verifier === zeroAddress || (await openVerifier(reader, verifier)).generation === "legacy")
    return undefined;
  return `The network names no gateway, so a wallet that is built on js-sdk can't sign in, and refuses the request of ${names.join(", ")}.`;
}
