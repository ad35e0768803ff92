import type { SigningClient } from "@veilgate/protocol";
import type { BrowserContext, Route } from "playwright-core";
import { type Hash, parseGwei, toHex } from "viem";
import { getTransaction, sendTransaction, signMessage } from "viem/actions";

const ICON = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1" fill="teal"/></svg>')}`;
const HIGHER_FEES = { maxFeePerGas: parseGwei("50"), maxPriorityFeePerGas: parseGwei("50") };
const PROMPTS = ["eth_requestAccounts", "eth_sendTransaction", "personal_sign"];

/** Runs in the page, and announces a wallet (EIP-6963) whose every request goes to the test. */
function announce(info: object) {
  const listeners = new Map<string, Set<(value: unknown) => void>>();
  const provider = {
    on: (event, listener) => listeners.set(event, (listeners.get(event) ?? new Set()).add(listener)),
    removeListener: (event, listener) => listeners.get(event)?.delete(listener),
    async request(call) {
      const { result, error } = await window.askTestWallet(call);
      if (error) throw Object.assign(new Error(error.message), error);
      return result;
    },
  };
  window.tellTestWallet = (event, value) => {
    for (const listener of listeners.get(event) ?? []) listener(value);
  };
  const detail = { info, provider };
  const answer = () => dispatchEvent(new CustomEvent("eip6963:announceProvider", { detail }));
  addEventListener("eip6963:requestProvider", answer);
  answer();
}

/**
 * A browser extension's wallet, with these accounts. As an extension does, it lives outside the page, so its prompts and
 * transactions outlive a reload. Give `install` to `visit` as `prepare`, and then call `connect("Test wallet")`.
 */
export function injectedWallet(clients: SigningClient[], { name = "Test wallet", icon = ICON } = {}) {
  let [client] = clients;
  let context: BrowserContext;
  let isShared = false;
  let chainId: string | undefined;
  const knownChains = new Set<string>();
  let open: Promise<void> | undefined;

  const emit = (event: string, value: unknown) =>
    Promise.all(
      context.pages().map((page) => page.evaluate((args) => tellTestWallet(...args), [event, value])),
    );

  async function answer({ method, params }) {
    if (PROMPTS.includes(method) && !(method === "eth_requestAccounts" && isShared)) {
      wallet.prompts.push(method);
      await open;
      if (wallet.declines) throw { code: 4001, message: "User rejected the request." };
    }
    if (method === "eth_requestAccounts") isShared = true;
    if (method.endsWith("ccounts")) return isShared ? [client.account.address.toLowerCase()] : [];
    if (method === "eth_chainId" && chainId) return chainId;
    if (method === "personal_sign") return signMessage(client, { message: { raw: params[0] } });
    if (method === "eth_sendTransaction") {
      const [{ to, data, value = 0 }] = params;
      wallet.sent.push(await sendTransaction(client, { to, data, value: BigInt(value), chain: null }));
      return wallet.sent.at(-1);
    }
    if (method === "wallet_addEthereumChain") {
      wallet.addedChains.push(params[0]);
      return void knownChains.add(params[0].chainId);
    }
    if (method === "wallet_switchEthereumChain") {
      if (!knownChains.has(params[0].chainId)) throw { code: 4902, message: "Unrecognized chain." };
      return void (await wallet.moveTo(Number(params[0].chainId)));
    }
    if (method.startsWith("wallet_")) throw { code: 4200, message: `There is no ${method}.` };
    return client.request({ method, params });
  }

  /** Sends a transaction with the last one's nonce, at a higher fee. It mines nothing. */
  async function replaceLast(change: object): Promise<Hash> {
    const { to, input: data, value, gas, nonce } = await getTransaction(client, { hash: wallet.sent.at(-1) });
    return sendTransaction(client, { to, data, value, gas, nonce, ...HIGHER_FEES, ...change, chain: null });
  }

  const wallet = {
    /** Whether the visitor turns down each prompt. */
    declines: false,
    /** The methods for which the visitor was asked. */
    prompts: [] as string[],
    /** The hashes that the page was given. */
    sent: [] as Hash[],
    addedChains: [] as object[],
    async install(into: BrowserContext) {
      context = into;
      await context.exposeFunction("askTestWallet", (call) =>
        answer(call).then(
          (result) => ({ result }),
          ({ code = -32_603, details, message, data }) => ({
            error: { code, message: details ?? message, data },
          }),
        ),
      );
      await context.addInitScript(announce, {
        uuid: crypto.randomUUID(),
        rdns: "example.wallet",
        name,
        icon,
      });
    },
    /** Leaves prompts unanswered, until the function that it returns is called. */
    holdPrompts(): () => void {
      let release: () => void;
      open = new Promise((resolve) => (release = resolve));
      return () => release();
    },
    /** For these two, the transaction must still be pending: see `holdMining`. */
    speedUp: () => replaceLast({}),
    cancel: () => replaceLast({ to: client.account.address, data: "0x", value: 0n, gas: 21_000n }),
    async switchTo(account: SigningClient) {
      client = account;
      await emit("accountsChanged", [client.account.address.toLowerCase()]);
    },
    /** Only what the wallet says of its network changes. It has to be told of the dApp's before it switches back. */
    async moveTo(id: number) {
      chainId = toHex(id);
      await emit("chainChanged", chainId);
    },
    async lock() {
      isShared = false;
      await emit("accountsChanged", []);
    },
    async unlock() {
      isShared = true;
      await wallet.switchTo(client);
    },
  };
  return wallet;
}

export type InjectedWallet = ReturnType<typeof injectedWallet>;

/** Has an RPC answer a browser's calls of one method, or of all, with a rate limit's error, until `end` is called. */
export async function failRpc(context: BrowserContext, url: string, failing?: string) {
  const outage = { refused: 0, end: () => context.unroute(url, refuse) };
  function refuse(route: Route): Promise<void> {
    const { id, method } = route.request().postDataJSON() ?? {};
    if (failing && method !== failing) return route.fallback();
    outage.refused++;
    const json = { jsonrpc: "2.0", id, error: { code: -32_005, message: "Rate limit exceeded." } };
    return route.fulfill({ status: 429, json, headers: { "access-control-allow-origin": "*" } });
  }
  await context.route(url, refuse);
  return outage;
}
