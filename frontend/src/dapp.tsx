import { Veilgate, VeilgateProvider } from "@veilgate/react";
import type { ReactNode } from "react";
import { DevelopmentWallet } from "./development-wallet";
import { SignDocument } from "./documents/sign-document";
import { shorten } from "./format";
import type { Settings } from "./settings";
import { useWallet, type Wallet } from "./wallet/use-wallet";

export function Dapp({ settings }: { settings: Settings }): ReactNode {
  const { name, policy, deployment, development } = settings;
  const wallet = useWallet(settings);
  const { account, client } = wallet;
  return (
    <VeilgateProvider deployment={deployment} pollingInterval={development ? 500 : 4000}>
      <title>{name}</title>
      <header className="masthead">
        <h1>{name}</h1>
        {development && <span className="badge">Local stack</span>}
        {account && (
          <p className="account">
            <code title={account.address}>{shorten(account.address)}</code>
            <button type="button" className="quiet" onClick={account.disconnect}>
              Disconnect
            </button>
          </p>
        )}
      </header>
      <main className="content">
        <Veilgate
          policy={policy}
          client={client}
          connect={<ConnectPrompt wallet={wallet} settings={settings} />}
          aside={development && ((request) => <DevelopmentWallet url={development.walletUrl} {...request} />)}
        >
          {client && <SignDocument key={client.account.address} client={client} deployment={deployment} />}
        </Veilgate>
      </main>
      <footer className="colophon">
        A Cartesi dApp, gated by Veilgate with iden3 zero-knowledge proofs.
      </footer>
      {wallet.connector}
    </VeilgateProvider>
  );
}

function ConnectPrompt({ wallet, settings }: { wallet: Wallet; settings: Settings }): ReactNode {
  if (wallet.account && !wallet.client) {
    return (
      <>
        <p className="veilgate-problem" role="alert">
          Your wallet is on chain {wallet.account.chainId}, and this dApp is on chain{" "}
          {settings.deployment.chainId}.
        </p>
        <button type="button" className="veilgate-button" onClick={wallet.account.switchChain}>
          Switch network
        </button>
      </>
    );
  }
  return (
    <>
      <button type="button" className="veilgate-button" onClick={wallet.connect}>
        Connect wallet
      </button>
      {settings.development && (
        <p className="veilgate-note">Choose “Development account”. It is funded, and needs no extension.</p>
      )}
    </>
  );
}
