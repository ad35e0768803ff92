import {
  type Deployment,
  executeOutput,
  type OutputRow,
  type SigningClient,
  toRollupOutput,
  VeilgateError,
  validateOutput,
} from "@veilgate/protocol";
import { shortenHex, toProblem, useRollup } from "@veilgate/react";
import { type ReactNode, useState } from "react";
import { createClient, type Hash, http } from "viem";
import { Alert } from "../common/alert";
import { decodeOutput } from "./decode-output";
import { Entry } from "./entry";

interface OutputEntryProps {
  kind: "Notice" | "Voucher";
  row: OutputRow;
  client: SigningClient | undefined;
  deployment: Deployment;
}

const UNCLAIMED = "Its proof works once the chain has accepted the rollup's next claim.";
const reverts: Record<string, string> = {
  InvalidOutputsMerkleRoot: "The chain does not accept this output's proof.",
  OutputNotReexecutable: "This voucher has already been executed.",
  InsufficientFunds: "The application holds too little Ether to pay this voucher.",
};

export function OutputEntry({ kind, row, client, deployment }: OutputEntryProps): ReactNode {
  const rollup = useRollup();
  const [state, setState] = useState<{ waiting?: string; done?: string; failure?: string }>({});
  // The node hears of an execution only once that is final.
  const [ownExecution, setOwnExecution] = useState<Hash>();
  const execution = row.execution_transaction_hash ?? ownExecution;
  const output = toRollupOutput(row);
  const isUsable = output.siblings !== null && !state.waiting;

  async function run(waiting: string, action: () => Promise<string>): Promise<void> {
    setState({ waiting });
    try {
      // A proof is listed before its claim is accepted, and until then the chain would call it wrong.
      const isClaimed = await rollup.readOutputs(BigInt(row.input_index));
      setState(isClaimed ? { done: await action() } : { failure: `Not yet. ${UNCLAIMED}` });
    } catch (error) {
      const plain = error instanceof VeilgateError ? reverts[error.field ?? ""] : undefined;
      setState({ failure: plain ?? toProblem(error).message });
    }
  }

  const validate = (): Promise<void> =>
    run("Asking the application's contract…", async () => {
      const chain = client ?? createClient({ transport: http(deployment.rpc) });
      await validateOutput(chain, deployment.contracts, output);
      return "Valid on chain";
    });

  const execute = (signer: SigningClient): Promise<void> =>
    run("Confirm in your wallet, then wait for the transaction to be mined.", async () => {
      setOwnExecution((await executeOutput(signer, deployment.contracts, output)).transactionHash);
      return "Executed on chain";
    });

  const isExecutable = kind === "Voucher" && !execution;
  return (
    <Entry
      decoded={decodeOutput(output.raw)}
      origin={`${kind} ${output.index}, from input ${Number(row.input_index)}`}
      tag={execution ? { text: "Executed", tone: "success" } : undefined}
    >
      {execution && (
        <p className="veilgate-note">
          In transaction <code title={execution}>{shortenHex(execution)}</code>
        </p>
      )}
      <div className="actions">
        <button
          type="button"
          className="quiet"
          aria-disabled={!isUsable}
          onClick={() => isUsable && validate()}
        >
          Validate
        </button>
        {isExecutable && (
          <button
            type="button"
            className="veilgate-button"
            disabled={!isUsable || !client}
            onClick={() => client && execute(client)}
          >
            Execute
          </button>
        )}
        <div role="status">
          {output.siblings === null && <p className="waiting">{UNCLAIMED}</p>}
          {state.waiting && <p className="waiting">{state.waiting}</p>}
          {state.done && <p className="success">{state.done}</p>}
        </div>
      </div>
      {isExecutable && !client && <p className="veilgate-note">Connect a wallet to execute it.</p>}
      {state.failure && <Alert>{state.failure}</Alert>}
    </Entry>
  );
}
