import type { Deployment, SigningClient } from "@veilgate/protocol";
import { Fragment, type ReactNode, useState } from "react";
import { Activity } from "./activity";
import { DepositForm } from "./deposit-form";
import { InputForm } from "./input-form";
import { InspectForm } from "./inspect-form";

interface RollupConsoleProps {
  /** Without one, all but sending and executing still works. */
  client: SigningClient | undefined;
  deployment: Deployment;
  /** Shown in place of the forms that need a wallet. */
  connect: ReactNode;
}

export function RollupConsole({ client, deployment, connect }: RollupConsoleProps): ReactNode {
  const [changes, setChanges] = useState(0);
  const onRun = (): void => setChanges((count) => count + 1);
  return (
    <div className="workspace">
      <div className="stack">
        {client ? (
          <Fragment key={client.account.address}>
            <InputForm client={client} deployment={deployment} onRun={onRun} />
            <DepositForm client={client} deployment={deployment} onRun={onRun} />
          </Fragment>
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
        <InspectForm deployment={deployment} />
      </div>
      <Activity client={client} deployment={deployment} changes={changes} />
    </div>
  );
}
