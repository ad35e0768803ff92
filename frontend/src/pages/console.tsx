import type { ReactNode } from "react";
import { RollupConsole } from "../console/console";
import { useDapp } from "../shell/dapp-context";
import { ConnectButton } from "../wallet/connect-button";
import { WrongNetwork } from "../wallet/wrong-network";

export default function ConsolePage(): ReactNode {
  const { settings, wallet } = useDapp();
  const { client, chainId } = wallet;
  const isElsewhere = client !== undefined && chainId !== settings.deployment.chainId;
  return (
    <>
      {isElsewhere && <WrongNetwork client={client} chainId={chainId} />}
      <RollupConsole
        client={isElsewhere ? undefined : client}
        settings={settings}
        connect={
          isElsewhere ? <p className="hint">Switch your wallet's network first.</p> : <ConnectButton />
        }
      />
    </>
  );
}
