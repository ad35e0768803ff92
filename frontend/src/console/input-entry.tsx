import { type Deployment, isPortal, type SigningClient } from "@veilgate/protocol";
import type { ReactNode } from "react";
import { type Address, type Hex, isAddressEqual } from "viem";
import { formatTime } from "../format";
import { decodeInput } from "./decode-input";
import { Entry } from "./entry";
import { ReclaimPanel } from "./reclaim/reclaim-panel";

export interface InputRow {
  index: Hex;
  status: string;
  block_number: Hex;
  /** With its metadata, as the InputBox hashed it. */
  raw_data: Hex;
  decoded_data: { sender: Address; block_timestamp: Hex; payload: Hex };
}

interface InputEntryProps {
  row: InputRow;
  client: SigningClient | undefined;
  deployment: Deployment;
}

export function InputEntry({ row, client, deployment }: InputEntryProps): ReactNode {
  const { gate } = deployment.contracts;
  const { sender, block_timestamp, payload } = row.decoded_data;
  const from = isAddressEqual(sender, gate) ? "the gate" : isPortal(sender) ? "a portal" : sender;
  // Every other status, such as an exception or a limit of the machine, rolls the input back as a rejection does.
  const isRejectedDeposit = isPortal(sender) && !["NONE", "ACCEPTED"].includes(row.status);
  const deposit = { index: BigInt(row.index), blockNumber: BigInt(row.block_number), encoded: row.raw_data };
  return (
    <Entry
      decoded={decodeInput(sender, payload, gate)}
      origin={`Input ${Number(row.index)}, from ${from}, ${formatTime(Number(block_timestamp))}`}
      tag={tagOf(row.status)}
    >
      {isRejectedDeposit && <ReclaimPanel deposit={deposit} client={client} deployment={deployment} />}
    </Entry>
  );
}

function tagOf(status: string): { text: string; tone?: "danger" } {
  if (status === "NONE") return { text: "Not run yet" };
  // Not "Accepted": the node accepts a refused input too, in order to keep its report.
  if (status === "ACCEPTED") return { text: "Processed" };
  return { text: status.charAt(0) + status.slice(1).toLowerCase().replaceAll("_", " "), tone: "danger" };
}
