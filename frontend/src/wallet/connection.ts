import { type Address, getAddress, isAddress } from "viem";
import type { WalletOption, WalletProvider } from "./wallet-option";

export interface Connection {
  option: WalletOption;
  provider: WalletProvider;
  address: Address;
  chainId: number;
}

/** Asks the visitor nothing. A wallet that is locked, or shares no account, gives no connection. */
export async function readConnection(
  option: WalletOption,
  provider: WalletProvider,
): Promise<Connection | undefined> {
  const accounts = await provider.request({ method: "eth_accounts" });
  const first: unknown = Array.isArray(accounts) ? accounts[0] : undefined;
  if (typeof first !== "string" || !isAddress(first, { strict: false })) return undefined;
  const chainId = Number(await provider.request({ method: "eth_chainId" }));
  return { option, provider, address: getAddress(first), chainId };
}

/** Reports each change of account or network, until the function that it returns is called. */
export function followConnection(
  { option, provider }: Pick<Connection, "option" | "provider">,
  onChange: (connection: Connection | undefined) => void,
): () => void {
  // Answers may arrive out of order, and only the newest counts.
  let newest = 0;
  async function report(pending?: Promise<Connection | undefined>): Promise<void> {
    const turn = ++newest;
    const connection = await pending?.catch(() => undefined);
    if (turn === newest) onChange(connection);
  }
  const reread = (): void => void report(readConnection(option, provider));
  const listeners = Object.entries({
    accountsChanged: reread,
    chainChanged: reread,
    connect: reread,
    disconnect: (): void => void report(),
  });
  for (const [event, listener] of listeners) provider.on?.(event, listener);
  return () => {
    newest++;
    for (const [event, listener] of listeners) provider.removeListener?.(event, listener);
  };
}
