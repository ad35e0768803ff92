import { knownNetworks, VeilgateError } from "@veilgate/protocol";
import { type Address, isAddress } from "viem";
import { wholeNumber } from "../whole-number.js";

/**
 * How to reach one network's State contract. What you leave out comes from `knownNetworks`.
 *
 * @example
 * const amoy: NetworkOptions = { rpcUrl: "https://rpc.example", batchSize: 1 };
 */
export interface NetworkOptions {
  /** HTTP or HTTPS. It may hold a key, so it appears in no error. */
  rpcUrl?: string | undefined;
  chainId?: number | undefined;
  stateAddress?: string | undefined;
  /** The most calls in one HTTP request: 20 by default. It shrinks by itself to what the endpoint takes. */
  batchSize?: number | undefined;
}

export interface Network {
  rpcUrl: string;
  chainId: number;
  stateAddress: Address;
  batchSize: number;
}

export function resolveNetwork(name: string, options: NetworkOptions): Network {
  const field = `networks.${name}`;
  // The name is not quoted, in case a URL was put in its place.
  if (!/^[a-z0-9]+:[a-z0-9]+$/.test(name)) {
    throw invalid("networks", "be named as in a DID, such as polygon:amoy");
  }
  const known = knownNetworks[name];
  const { rpcUrl = known?.rpcUrl, chainId = known?.chainId, stateAddress = known?.stateAddress } = options;
  if (!rpcUrl || !/^https?:\/\//i.test(rpcUrl) || !URL.canParse(rpcUrl)) {
    throw invalid(`${field}.rpcUrl`, "be an HTTP or HTTPS URL");
  }
  if (!stateAddress || !isAddress(stateAddress)) {
    throw invalid(`${field}.stateAddress`, "be the address of iden3's State contract");
  }
  return {
    rpcUrl,
    stateAddress,
    chainId: wholeNumber(`${field}.chainId`, chainId, 1),
    batchSize: wholeNumber(`${field}.batchSize`, options.batchSize ?? 20, 1),
  };
}

function invalid(field: string, rule: string): VeilgateError {
  return new VeilgateError("SETTING_INVALID", `${field} must ${rule}.`, { field });
}
