import type { SigningClient } from "@veilgate/protocol";
import { switchNetwork } from "@veilgate/react";
import { type ReactNode, useState } from "react";
import { useDapp } from "../shell/dapp-context";
import { explainWalletError } from "./wallet-errors";

interface WrongNetworkProps {
  client: SigningClient;
  chainId: number | undefined;
}

/** For a page without the widget, which has a notice of its own. */
export function WrongNetwork({ client, chainId }: WrongNetworkProps): ReactNode {
  const wanted = useDapp().settings.deployment.chainId;
  const [failure, setFailure] = useState<string>();
  function change(): void {
    setFailure(undefined);
    switchNetwork(client, wanted).catch((error) => setFailure(explainWalletError(error, "switch networks")));
  }
  return (
    <div className="wrong-network">
      <p role="alert">
        Your wallet is on chain {chainId}, and this dApp is on chain {wanted}. {failure}
      </p>
      <button type="button" className="primary" onClick={change}>
        Switch network
      </button>
    </div>
  );
}
