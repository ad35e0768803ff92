import type { Links, SigningClient } from "@veilgate/protocol";
import { Veilgate } from "@veilgate/react";
import { lazy, type ReactNode, Suspense, useState } from "react";
import { EntryList, PostForm } from "./guestbook.js";
import type { Settings } from "./settings.js";
import { lastWallet } from "./wallet/last-wallet.js";

// web3-onboard outweighs the rest of the page, so it is loaded only for a visitor who connects.
const WalletBar = lazy(() =>
  import("./wallet/wallet-bar.js").catch(() => ({
    default: () => <p role="alert">The wallets did not load. Check your network, and reload.</p>,
  })),
);

export function App({ settings }: { settings: Settings }): ReactNode {
  const { name, policy, development } = settings;
  const [client, setClient] = useState<SigningClient>();
  const [isReconnecting, setReconnecting] = useState(lastWallet.read() !== null);
  const [wantsWallet, setWantsWallet] = useState(isReconnecting);

  return (
    <>
      <header>
        <h1>{name}</h1>
        {wantsWallet ? (
          <Suspense>
            <WalletBar
              isReconnecting={isReconnecting}
              onChange={setClient}
              onSettled={() => setReconnecting(false)}
            />
          </Suspense>
        ) : (
          <button type="button" className="action" onClick={() => setWantsWallet(true)}>
            Connect wallet
          </button>
        )}
      </header>
      {/* This only hides the form. It is the backend that keeps strangers out. */}
      <Veilgate
        policy={policy}
        appName={name}
        client={client}
        isConnecting={isReconnecting}
        connect={<p>Connect a wallet, at the top of the page.</p>}
        asideLabel="Use the development wallet below"
        aside={development && ((scan) => <DevelopmentWallet url={development.walletUrl} {...scan} />)}
      >
        {client && <PostForm client={client} />}
      </Veilgate>
      <EntryList />
    </>
  );
}

/** Stands in for a phone on the local stack. It is handed the link that the QR code holds. */
function DevelopmentWallet(props: { url: string; address: string; links?: Links | undefined }): ReactNode {
  const link = props.links ? `link=${encodeURIComponent(props.links.universalLink)}&` : "";
  return <iframe title="Development wallet" src={`${props.url}#${link}account=${props.address}`} />;
}
