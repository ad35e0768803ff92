import type { WalletChoice } from "@veilgate/protocol";

/** What the gateway tells the script of its sign-in page. */
export interface SignInPageData {
  gateway: string;
  policy: string;
  clientName: string;
  /** The page's own address, under which it opens sessions. */
  url: string;
  enrolUrls: Record<string, string>;
  wallets: WalletChoice[] | undefined;
}
