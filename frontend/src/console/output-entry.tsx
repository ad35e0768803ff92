import {
  applicationAbi,
  type OutputRow,
  toRollupOutput,
  VeilgateError,
  validateOutput,
} from "@veilgate/protocol";
import { shortenHex, toProblem, useRollup } from "@veilgate/react";
import { type ReactNode, useCallback, useState } from "react";
import { parseAbi } from "viem";
import { readContract } from "viem/actions";
import { Alert } from "../common/alert";
import { InputStatus } from "../common/input-status";
import { SendButton } from "../common/send-button";
import { usePolled } from "../common/use-polled";
import { useConsole, useConsoleInput } from "./console-context";
import { decodeOutput } from "./decode/decode-output";
import { Entry } from "./entry";
import { Origin } from "./input-link";

const executedAbi = parseAbi(["function wasOutputExecuted(uint256 outputIndex) view returns (bool)"]);
const reverts: Record<string, string> = {
  InvalidOutputsMerkleRoot: "The chain does not accept this output's proof.",
  OutputNotReexecutable: "This voucher has already been executed.",
  InsufficientFunds: "The application holds too little to pay this voucher.",
};
const once = (): boolean => true;

export function OutputEntry({ kind, row }: { kind: "Notice" | "Voucher"; row: OutputRow }): ReactNode {
  const rollup = useRollup();
  const { client, chain, deployment, network } = useConsole();
  const { application: address } = deployment.contracts;
  const output = toRollupOutput(row);
  const { index, raw, siblings } = output;
  const [validation, setValidation] = useState<{ isBusy?: true; isValid?: true; failure?: string }>({});

  // A proof is listed before its claim is accepted, and until then the chain would call it wrong.
  const hasProof = siblings !== null;
  const { value: isClaimed } = usePolled(
    useCallback(
      async () => hasProof && (await rollup.readOutputs(BigInt(row.input_index))) !== undefined,
      [rollup, row.input_index, hasProof],
    ),
    Boolean,
  );
  // The node hears of an execution only once that is final, so the chain is asked too.
  const mayBeOpen = kind === "Voucher" && !row.execution_transaction_hash;
  const onChain = usePolled(
    useCallback(
      async () =>
        mayBeOpen &&
        readContract(chain, { address, abi: executedAbi, functionName: "wasOutputExecuted", args: [index] }),
      [chain, address, index, mayBeOpen],
    ),
    once,
  );
  const execution = useConsoleInput(`execute/${index}`, onChain.refresh);
  const hash =
    row.execution_transaction_hash ?? (execution.stage === "accepted" ? execution.hash : undefined);
  const isExecuted = Boolean(hash || onChain.value);
  const isExecutable = kind === "Voucher" && !isExecuted;

  async function validate(): Promise<void> {
    if (!isClaimed || validation.isBusy) return;
    execution.dismiss();
    setValidation({ isBusy: true });
    try {
      await validateOutput(chain, deployment.contracts, output);
      setValidation({ isValid: true });
    } catch (error) {
      const plain = error instanceof VeilgateError ? reverts[error.field ?? ""] : undefined;
      setValidation({ failure: plain ?? toProblem(error).message });
    }
  }

  function execute(): void {
    setValidation({});
    const args = [raw, { outputIndex: index, outputHashesSiblings: siblings }];
    void execution.send({ address, abi: applicationAbi, functionName: "executeOutput", args });
  }

  const { problem } = execution;
  const plain = problem && { ...problem, message: reverts[problem.field ?? ""] ?? problem.message };
  return (
    <Entry
      decoded={decodeOutput(raw, network.coin)}
      origin={<Origin kind={kind} row={row} />}
      tag={isExecuted ? { text: "Executed", tone: "success" } : undefined}
    >
      {hash && (
        <p className="veilgate-note">
          In transaction <code title={hash}>{shortenHex(hash)}</code>
        </p>
      )}
      <div className="actions">
        <button
          type="button"
          className="quiet"
          aria-disabled={!isClaimed || validation.isBusy}
          onClick={validate}
        >
          Validate
        </button>
        {isExecutable && (
          <SendButton isOff={!isClaimed || !client || execution.isBusy} onClick={execute}>
            Execute
          </SendButton>
        )}
        <div role="status">
          {isClaimed === false && (
            <p className="waiting">Its proof works once the chain has accepted the rollup's next claim.</p>
          )}
          {validation.isBusy && <p className="waiting">Asking the application's contract…</p>}
          {validation.isValid && <p className="success">Valid on chain</p>}
        </div>
      </div>
      {isExecutable && !client && <p className="veilgate-note">Connect a wallet to execute it.</p>}
      {validation.failure && <Alert>{validation.failure}</Alert>}
      {kind === "Voucher" && (isExecutable || !problem) && (
        <InputStatus input={{ ...execution, problem: plain }} done="Executed on chain" />
      )}
    </Entry>
  );
}
