import type { Plan, PlannedTransaction } from "../../../src/answers.js";
import { call } from "../data/api.js";
import { createStore } from "../data/store.js";

type Hex = `0x${string}`;

/** An account that has been connected. */
export interface Signer {
  name: string;
  address: Hex;
  /** Throws if the wallet can't send on the plan's chain. It sends nothing. */
  prepare(plan: Plan): Promise<void>;
  send(transaction: PlannedTransaction, plan: Plan): Promise<Hex>;
}

export interface Wallet {
  info: { uuid: string; name: string; icon?: string };
  provider: { request(call: { method: string; params?: unknown[] }): Promise<unknown> };
}

const [DECLINED, UNKNOWN_CHAIN] = [4001, 4902];

/** The browser's wallets, as they announce themselves (EIP-6963). */
export const wallets = createStore<Wallet[]>([]);

addEventListener("eip6963:announceProvider", (event) => {
  const { detail } = event as CustomEvent<Wallet>;
  wallets.set([...wallets.get().filter(({ info }) => info.uuid !== detail.info.uuid), detail]);
});
dispatchEvent(new Event("eip6963:requestProvider"));

export const isDeclined = (thrown: unknown): boolean => Object(thrown).code === DECLINED;

export async function connect({ info, provider }: Wallet): Promise<Signer> {
  const [address] = (await provider.request({ method: "eth_requestAccounts" })) as Hex[];
  if (!address) throw { message: `${info.name} shared no account.` };
  const isOn = async (chainId: number): Promise<boolean> =>
    Number(await provider.request({ method: "eth_chainId" })) === chainId;
  return {
    name: info.name,
    address,
    async prepare({ chainId }): Promise<void> {
      if (await isOn(chainId)) return;
      await provider
        .request({ method: "wallet_switchEthereumChain", params: [{ chainId: toHex(chainId) }] })
        .catch((error) => {
          // The page can't offer to add the chain, since it is told no RPC's URL.
          if (error?.code !== UNKNOWN_CHAIN) throw error;
        });
      if (!(await isOn(chainId)))
        throw {
          message: `${info.name} is on another network.`,
          hint: `Add chain ${chainId} to it, or switch to that.`,
        };
    },
    send: ({ to, data }, { sender, chainId }) =>
      provider.request({
        method: "eth_sendTransaction",
        params: [{ from: sender, to, data, chainId: toHex(chainId) }],
      }) as Promise<Hex>,
  };
}

/** The local chain has its development accounts unlocked, so this needs no key. The command refuses it elsewhere. */
export function developmentOwner(address: Hex): Signer {
  return {
    name: "Development owner",
    address,
    prepare: async () => undefined,
    send: (transaction) => call("sendAsDevelopmentOwner", transaction),
  };
}

const toHex = (number: number): string => `0x${number.toString(16)}`;
