import { Veilgate } from "@veilgate/react";
import type { ReactNode } from "react";
import { useDapp } from "../shell/dapp-context";
import { ConnectButton } from "../wallet/connect-button";
import { DevelopmentWallet } from "./development-wallet";

/** The widget, with this dApp's policy and wallet. It renders its children once the account is admitted. */
export function Gate({ children }: { children: ReactNode }): ReactNode {
  const { settings, wallet } = useDapp();
  const { policy, development } = settings;
  return (
    <Veilgate
      policy={policy}
      client={wallet.client}
      isConnecting={wallet.isReconnecting}
      connect={<ConnectButton />}
      asideLabel="Use the development wallet below"
      aside={development && ((request) => <DevelopmentWallet url={development.walletUrl} {...request} />)}
    >
      {children}
    </Veilgate>
  );
}
