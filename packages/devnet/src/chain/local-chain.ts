import type { SigningClient } from "@veilgate/protocol";
import {
  createPublicClient,
  createTestClient,
  createWalletClient,
  type Hex,
  http,
  keccak256,
  type PublicClient,
  parseEther,
  stringToHex,
  type TestClient,
} from "viem";
import { privateKeyToAddress } from "viem/accounts";
import { anvil } from "viem/chains";

export interface LocalChain {
  url: string;
  reader: PublicClient;
  /** anvil's own methods: its clock, balances and code. */
  control: TestClient;
  /** The funded, unlocked development account of that name. */
  account(name: string): Promise<SigningClient>;
}

/** A development key. Anyone can derive it from its name, so it must never guard anything. */
export function developmentKey(name: string): Hex {
  return keccak256(stringToHex(`veilgate development key/${name}`));
}

export function connectLocalChain(url: string): LocalChain {
  const settings = {
    chain: anvil,
    transport: http(url, { retryCount: 0 }),
    pollingInterval: 25,
    cacheTime: 0,
  };
  const control = createTestClient({ ...settings, mode: "anvil" });
  return {
    url,
    reader: createPublicClient(settings),
    control,
    async account(name: string): Promise<SigningClient> {
      const address = privateKeyToAddress(developmentKey(name));
      await control.setBalance({ address, value: parseEther("1000") });
      await control.impersonateAccount({ address });
      return createWalletClient({ ...settings, account: address });
    },
  };
}
