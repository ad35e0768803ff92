import { portalsOf, type SigningClient } from "@veilgate/protocol";
import { type ReactNode, useMemo, useState } from "react";
import { createClient, http } from "viem";
import type { Settings } from "../settings";
import { chainOf } from "../wallet/chain";
import { Activity } from "./activity";
import { ConsoleContext, type ConsoleScope } from "./console-context";
import { DepositForm } from "./deposit-form";
import { InputForm } from "./input-form";
import { InspectForm } from "./inspect-form";

interface RollupConsoleProps {
  client: SigningClient | undefined;
  settings: Settings;
  /** Shown in place of the forms that need a wallet. */
  connect: ReactNode;
}

export function RollupConsole({ client, settings, connect }: RollupConsoleProps): ReactNode {
  const [changes, setChanges] = useState(0);
  const [lastSent, setLastSent] = useState<ConsoleScope["lastSent"]>();
  const fixed = useMemo(() => {
    const { deployment } = settings;
    const coin = chainOf(settings).nativeCurrency.symbol;
    const network = { gate: deployment.contracts.gate, portals: portalsOf(deployment), coin };
    // The next poll is a read's retry.
    return {
      deployment,
      network,
      chain: createClient({ transport: http(deployment.rpc, { retryCount: 0 }) }),
    };
  }, [settings]);
  const scope: ConsoleScope = {
    ...fixed,
    client,
    changes,
    onChange: () => setChanges((count) => count + 1),
    lastSent,
    onSend: (name) => setLastSent({ name }),
  };

  return (
    <ConsoleContext value={scope}>
      <div className="workspace">
        <div className="stack">
          {client ? (
            <>
              <InputForm />
              <DepositForm />
            </>
          ) : (
            <section className="panel">
              <div>
                <h2>Send an input</h2>
                <p className="veilgate-note">
                  You need a wallet to send, deposit, reclaim or execute, but not to read.
                </p>
              </div>
              {connect}
            </section>
          )}
          <InspectForm deployment={settings.deployment} />
        </div>
        <Activity />
      </div>
    </ConsoleContext>
  );
}
