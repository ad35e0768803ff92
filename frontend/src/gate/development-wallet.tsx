import type { Links } from "@veilgate/protocol";
import type { ReactNode } from "react";
import type { Address } from "viem";

interface DevelopmentWalletProps {
  url: string;
  links?: Links | undefined;
  address: Address;
}

/** Stands in for a phone on the local stack. It is handed the link that the QR code holds. */
export function DevelopmentWallet({ url, links, address }: DevelopmentWalletProps): ReactNode {
  // Only the fragment changes, so that a new link does not reload the frame.
  const link = links ? `link=${encodeURIComponent(links.universalLink)}&` : "";
  return (
    <figure className="phone">
      <div className="phone-bezel">
        <iframe title="Development wallet" src={`${url.replace(/\/$/, "")}/#${link}account=${address}`} />
      </div>
      <figcaption>A development wallet. It stands in for your phone, and scans each code for you.</figcaption>
    </figure>
  );
}
