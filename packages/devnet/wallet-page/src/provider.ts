// Loaded into the dApp's page, where it announces a funded account as an EIP-6963 wallet.
import "./watch-stack.js";
import { api } from "./api.js";

interface RpcRequest {
  method: string;
  params?: unknown[];
}

const HOLDER_KEY = "veilgate.development-holder";
const UNSUPPORTED_METHOD = 4200;
const UNKNOWN_CHAIN = 4902;
const UNAUTHORIZED = 4100;
const INVALID_PARAMS = -32602;
const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="8" fill="#5339d6"/><path d="m9 11 5 5-5 5m8 0h6" fill="none" stroke="#fff" stroke-width="2.5"/></svg>`;

let chain: { chainId: number; rpc: string } | undefined;

function randomHex(bytes: number): string {
  const values = crypto.getRandomValues(new Uint8Array(bytes));
  return Array.from(values, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

function holderName(): string {
  const name = localStorage.getItem(HOLDER_KEY) ?? `visitor-${randomHex(4)}`;
  localStorage.setItem(HOLDER_KEY, name);
  return name;
}

function rpcError(error: { code: number; message: string; data?: unknown }): Error {
  return Object.assign(new Error(error.message), error);
}

/** Callers send the text's UTF-8 as hex, or sometimes the text itself. */
function textOf(message: unknown): string {
  const invalid = { code: INVALID_PARAMS, message: "The development account signs text only." };
  if (typeof message !== "string") throw rpcError(invalid);
  if (!/^0x(?:[\da-f]{2})*$/i.test(message)) return message;
  const bytes = Uint8Array.from(message.slice(2).match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw rpcError(invalid);
  }
}

/** The local chain only impersonates the account, so the wallet, which has its key, must sign. */
async function personalSign([message, signer]: unknown[]): Promise<string> {
  const { name, address } = await api.holder(holderName());
  if (String(signer).toLowerCase() !== address.toLowerCase()) {
    throw rpcError({ code: UNAUTHORIZED, message: `The development account signs only as ${address}.` });
  }
  return (await api.sign(name, textOf(message))).signature;
}

async function request({ method, params = [] }: RpcRequest): Promise<unknown> {
  if (method === "eth_requestAccounts" || method === "eth_accounts") {
    return [(await api.holder(holderName())).address];
  }
  if (method === "personal_sign") return personalSign(params);
  chain ??= await api.chain();
  if (method === "wallet_switchEthereumChain") {
    const [wanted] = params as { chainId?: string }[];
    if (Number(wanted?.chainId) === chain.chainId) return null;
    throw rpcError({ code: UNKNOWN_CHAIN, message: "The development account is on the local chain only." });
  }
  if (method.startsWith("wallet_")) {
    throw rpcError({ code: UNSUPPORTED_METHOD, message: `The development account has no ${method}.` });
  }
  // The local chain has the account unlocked, so it takes its transactions unsigned.
  const response = await fetch(chain.rpc, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ jsonrpc: "2.0", id: 1, method, params }),
  });
  const { result, error } = await response.json();
  if (error) throw rpcError(error);
  return result;
}

// Neither the account nor the chain ever changes, so there is no event to listen for.
const provider = { request, on: () => provider, removeListener: () => provider };

const detail = Object.freeze({
  info: {
    uuid: crypto.randomUUID(),
    name: "Development account",
    icon: `data:image/svg+xml;base64,${btoa(ICON)}`,
    rdns: "localhost.veilgate",
  },
  provider,
});

function announce(): void {
  dispatchEvent(new CustomEvent("eip6963:announceProvider", { detail }));
}

addEventListener("eip6963:requestProvider", announce);
announce();
