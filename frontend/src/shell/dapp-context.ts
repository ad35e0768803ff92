import { createContext, useContext } from "react";
import type { Settings } from "../settings";
import type { Wallet } from "../wallet/use-wallet";

/** What the layout keeps while the visitor moves between pages. */
export interface Dapp {
  settings: Settings;
  wallet: Wallet;
}

export const DappContext = createContext<Dapp | undefined>(undefined);

export function useDapp(): Dapp {
  const dapp = useContext(DappContext);
  if (!dapp) throw new TypeError("useDapp needs a <Shell> above it.");
  return dapp;
}
