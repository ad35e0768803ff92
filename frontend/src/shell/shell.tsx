import { reasonOf } from "@veilgate/protocol";
import { VeilgateProvider } from "@veilgate/react";
import { type ReactNode, useEffect, useState } from "react";
import { loadSettings, type Settings } from "../settings";
import { useWallet } from "../wallet/use-wallet";
import { DappContext } from "./dapp-context";
import { keepFocus } from "./keep-focus";
import { Masthead } from "./masthead";

/** Surrounds every page, which it renders once the settings are known. */
export function Shell({ children }: { children: ReactNode }): ReactNode {
  const [settings, setSettings] = useState<Settings>();
  const [failure, setFailure] = useState<string>();
  useEffect(() => {
    loadSettings().then(setSettings, (error) => setFailure(reasonOf(error)));
  }, []);

  if (settings) return <Frame settings={settings}>{children}</Frame>;
  return (
    <main className="splash">
      {failure ? <p role="alert">This page cannot start. {failure}</p> : <p>Loading…</p>}
    </main>
  );
}

function Frame({ settings, children }: { settings: Settings; children: ReactNode }): ReactNode {
  const [wallet, connector] = useWallet(settings);
  useEffect(keepFocus, []);
  const { development } = settings;
  useEffect(() => {
    // This script reloads the page for a restarted local stack, on which the old settings are wrong.
    if (development)
      import(/* webpackIgnore: true */ `${development.walletUrl}watch-stack.js`).catch(() => {});
  }, [development]);
  return (
    <DappContext value={{ settings, wallet }}>
      <VeilgateProvider deployment={settings.deployment} pollingInterval={settings.development ? 500 : 4000}>
        <Masthead />
        <main className="content">{children}</main>
        <footer className="colophon">
          A Cartesi dApp, gated by Veilgate with iden3 zero-knowledge proofs.
        </footer>
        {connector}
      </VeilgateProvider>
    </DappContext>
  );
}
