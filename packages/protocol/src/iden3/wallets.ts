import type { Links } from "./links.js";

/**
 * An identity wallet that a page offers to its visitors.
 *
 * @example
 * const acme: IdentityWallet = { name: "Acme ID", url: "https://wallet.acme.example/" };
 */
export interface IdentityWallet {
  name: string;
  /** Where the wallet's universal links lead. The request follows it, after a `#`. */
  url: string;
  /** The wallet answers an on-chain request that has no `to`, so the page need not ask for a sign-in first. */
  fillsInTo?: boolean;
}

export const knownWallets = {
  privado: { name: "Privado ID", url: "https://wallet.privado.id/" },
  billions: { name: "Billions", url: "https://wallet.billions.network/" },
} as const satisfies Record<string, IdentityWallet>;

/**
 * A wallet in a deployment's list: the name of a known one, or the description of another.
 *
 * @example
 * const wallets: WalletChoice[] = ["billions", { name: "Acme ID", url: "https://wallet.acme.example/" }];
 */
export type WalletChoice = "privado" | "billions" | IdentityWallet;

/** The wallets that a deployment offers, in its order. One that lists none offers all the known ones. */
export function walletsOf({ wallets }: { wallets?: readonly WalletChoice[] | undefined }): IdentityWallet[] {
  if (!wallets?.length) return Object.values(knownWallets);
  return wallets.map((choice) => (typeof choice === "string" ? knownWallets[choice] : choice));
}

/** The universal link that opens the same request or offer in `wallet`. */
export function linkFor(wallet: IdentityWallet, { universalLink }: Pick<Links, "universalLink">): string {
  return `${wallet.url}${universalLink.slice(universalLink.indexOf("#"))}`;
}
