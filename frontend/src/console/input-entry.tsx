import { isPortal } from "@veilgate/protocol";
import { useRollup } from "@veilgate/react";
import { type ReactNode, useCallback } from "react";
import { isAddressEqual } from "viem";
import { usePolled } from "../common/use-polled";
import { formatCount, formatTime } from "../format";
import { useConsole } from "./console-context";
import { decodeInput } from "./decode/decode-input";
import { Entry } from "./entry";
import { InputLink } from "./input-link";
import { readOutcome, tagOf } from "./input-outcome";
import type { InputRow } from "./read-list";
import { ReclaimPanel } from "./reclaim/reclaim-panel";

const nouns = { Notices: "notice", Reports: "report", Vouchers: "voucher" } as const;
const once = (): boolean => true;

export function InputEntry({ row }: { row: InputRow }): ReactNode {
  const rollup = useRollup();
  const { network } = useConsole();
  const input = Number(row.index);
  const hasRun = row.status !== "NONE";
  const read = useCallback(
    async () => (hasRun ? readOutcome(rollup, input) : undefined),
    [rollup, input, hasRun],
  );
  const { value: outcome } = usePolled(read, once);

  const { sender, block_timestamp, payload } = row.decoded_data;
  const isDeposit = isPortal(sender, network.portals);
  const from = isAddressEqual(sender, network.gate) ? "the gate" : isDeposit ? "a portal" : sender;
  const deposit = { index: BigInt(row.index), blockNumber: BigInt(row.block_number), encoded: row.raw_data };
  const linked = (["Notices", "Reports", "Vouchers"] as const).filter((list) => outcome?.counts[list]);
  return (
    <Entry
      decoded={decodeInput(sender, payload, network)}
      origin={`Input ${input}, from ${from}, ${formatTime(Number(block_timestamp))}`}
      tag={tagOf(row.status, outcome)}
    >
      {outcome?.refusal && (
        <p className="veilgate-note">
          {outcome.refusal.message} {outcome.refusal.hint} ({outcome.refusal.code})
        </p>
      )}
      {outcome && linked.length > 0 && (
        <p className="actions veilgate-note">
          {linked.map((list) => (
            <InputLink key={list} list={list} input={input}>
              {formatCount(outcome.counts[list], nouns[list])}
            </InputLink>
          ))}
        </p>
      )}
      {/* Every other status, such as an exception or a limit of the machine, rolls the input back as a rejection does. */}
      {isDeposit && hasRun && row.status !== "ACCEPTED" && <ReclaimPanel deposit={deposit} />}
    </Entry>
  );
}
