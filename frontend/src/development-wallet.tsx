import type { Links } from "@veilgate/protocol";
import type { ReactNode } from "react";
import type { Address } from "viem";

interface DevelopmentWalletProps {
  url: string;
  links: Links;
  address: Address;
}

/** Stands in for a phone on the local stack. It is handed the link that the QR code holds. */
export function DevelopmentWallet({ url, links, address }: DevelopmentWalletProps): ReactNode {
  const source = `${url}#link=${encodeURIComponent(links.universalLink)}&account=${address}`;
  return <iframe className="development-wallet" title="Development wallet" src={source} />;
}
