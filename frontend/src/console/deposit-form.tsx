import { type ReactNode, type SyntheticEvent, useState } from "react";
import { parseAbi } from "viem";
import { Field } from "../common/field";
import { InputStatus } from "../common/input-status";
import { SendButton } from "../common/send-button";
import { useStored } from "../common/use-stored";
import { parseAmount } from "./amount";
import { useConsole, useConsoleInput } from "./console-context";

const abi = parseAbi(["function depositEther(address appContract, bytes execLayerData) payable"]);

export function DepositForm(): ReactNode {
  const { deployment, network } = useConsole();
  const [typed = "", setTyped] = useStored<string>("sessionStorage", "console/amount");
  const [showsError, setShowsError] = useState(false);
  const input = useConsoleInput("deposit", ({ stage, note }) => {
    // The coins have moved, so one more click must not move them again.
    if (stage !== "failed" && note === typed) setTyped("");
  });
  const amount = parseAmount(typed);

  function deposit(event: SyntheticEvent): void {
    event.preventDefault();
    setShowsError(amount.error !== undefined);
    if (amount.error !== undefined) return;
    const args = [deployment.contracts.application, "0x"];
    const { value } = amount;
    void input.send(
      { address: network.portals.ether, abi, functionName: "depositEther", args, value },
      typed,
    );
  }

  return (
    <form className="panel" aria-labelledby="deposit-heading" onSubmit={deposit} onChange={input.dismiss}>
      <h2 id="deposit-heading">Deposit {network.coin}</h2>
      <Field
        label={`Amount in ${network.coin}`}
        hint="This dApp keeps no deposit. It returns each one by a voucher."
        error={showsError ? amount.error : undefined}
      >
        {(control) => (
          <input
            {...control}
            inputMode="decimal"
            autoComplete="off"
            value={typed}
            onChange={(event) => setTyped(event.target.value)}
          />
        )}
      </Field>
      <SendButton isOff={input.isBusy}>Deposit</SendButton>
      <InputStatus input={input} ifRejected="To get the deposit back, reclaim it under Inputs." />
    </form>
  );
}
