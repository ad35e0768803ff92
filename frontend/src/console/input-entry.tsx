import { isPortal } from "@veilgate/protocol";
import type { ReactNode } from "react";
import { type Address, type Hex, isAddressEqual } from "viem";
import { formatTime } from "../format";
import { decodeInput } from "./decode-input";
import { Entry } from "./entry";

export interface InputRow {
  index: Hex;
  status: string;
  decoded_data: { sender: Address; block_timestamp: Hex; payload: Hex };
}

export function InputEntry({ row, gate }: { row: InputRow; gate: Address }): ReactNode {
  const { sender, block_timestamp, payload } = row.decoded_data;
  const from = isAddressEqual(sender, gate) ? "the gate" : isPortal(sender) ? "a portal" : sender;
  return (
    <Entry
      decoded={decodeInput(sender, payload, gate)}
      origin={`Input ${Number(row.index)}, from ${from}, ${formatTime(Number(block_timestamp))}`}
      tag={tagOf(row.status)}
    />
  );
}

function tagOf(status: string): { text: string; tone?: "danger" } {
  if (status === "NONE") return { text: "Not run yet" };
  // Not "Accepted": the node accepts a refused input too, in order to keep its report.
  if (status === "ACCEPTED") return { text: "Processed" };
  return { text: status.charAt(0) + status.slice(1).toLowerCase().replaceAll("_", " "), tone: "danger" };
}
