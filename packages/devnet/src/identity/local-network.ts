import { DID, genesisFromEthAddress, Id, registerDidMethodNetwork } from "@iden3/js-iden3-core";
import { type Address, hexToBytes } from "viem";
import { LOCAL_CHAIN_ID } from "../chain/anvil.js";

/** The DID network of the local chain: `did:iden3:local:dev:…`. */
export const localNetwork = { method: "iden3", blockchain: "local", networkId: "dev" } as const;

/** The first two bytes of each of its ids: the method's, then the network's flag. */
export const LOCAL_ID_TYPE = "0x01f1";

/** The same network, as each copy of js-iden3-core must be told of it. */
export const localDidNetwork = {
  method: localNetwork.method,
  blockchain: localNetwork.blockchain,
  network: localNetwork.networkId,
  networkFlag: 0xf1,
  chainId: LOCAL_CHAIN_ID,
};

let registered = false;

export function registerLocalNetwork(): void {
  if (registered) return;
  registerDidMethodNetwork(localDidNetwork);
  registered = true;
}

/** The DID that an Ethereum account controls on the local chain. */
export function didOfAccount(address: Address): string {
  registerLocalNetwork();
  return DID.parseFromId(
    new Id(hexToBytes(LOCAL_ID_TYPE), genesisFromEthAddress(hexToBytes(address))),
  ).string();
}

/** `VEILGATE_NETWORKS`, for a service on the local chain. */
export function localNetworksSetting(rpcUrl: string, stateAddress: Address): string {
  const { blockchain, network, chainId, networkFlag } = localDidNetwork;
  return JSON.stringify({ [`${blockchain}:${network}`]: { rpcUrl, chainId, stateAddress, networkFlag } });
}
