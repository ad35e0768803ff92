import type { Deployment, OutputRow, SigningClient } from "@veilgate/protocol";
import { outputsAbi } from "@veilgate/protocol";
import type { ReactNode } from "react";
import { getAbiItem, type Hex, toFunctionSelector } from "viem";
import { decodeReport } from "./decode-report";
import { Entry } from "./entry";
import { InputEntry, type InputRow } from "./input-entry";
import { NodeList } from "./node-list";
import { OutputEntry } from "./output-entry";
import { Tabs } from "./tabs";

interface ActivityProps {
  client: SigningClient | undefined;
  deployment: Deployment;
  /** How many of this page's inputs have run. */
  changes: number;
}

interface ReportRow {
  index: Hex;
  input_index: Hex;
  raw_data: Hex;
}

/** All that the rollup has taken in and given out. */
export function Activity({ client, deployment, changes }: ActivityProps): ReactNode {
  const outputs = (name: "Notice" | "Voucher"): ReactNode => (
    <NodeList<OutputRow>
      noun={`${name.toLowerCase()}s`}
      kind="Outputs"
      outputType={toFunctionSelector(getAbiItem({ abi: outputsAbi, name }))}
      changes={changes}
    >
      {(row) => <OutputEntry kind={name} row={row} client={client} deployment={deployment} />}
    </NodeList>
  );
  const inputs = (
    <NodeList<InputRow> noun="inputs" kind="Inputs" changes={changes}>
      {(row) => <InputEntry row={row} client={client} deployment={deployment} />}
    </NodeList>
  );
  const reports = (
    <NodeList<ReportRow> noun="reports" kind="Reports" changes={changes}>
      {(row) => (
        <Entry
          decoded={decodeReport(row.raw_data)}
          origin={`Report ${Number(row.index)}, from input ${Number(row.input_index)}`}
        />
      )}
    </NodeList>
  );

  return (
    <section className="panel" aria-labelledby="activity-heading">
      <div>
        <h2 id="activity-heading">Activity</h2>
        <p className="veilgate-note">
          As the rollup node tells it, newest first. Only notices and vouchers can be checked on chain.
        </p>
      </div>
      <Tabs
        label="Activity"
        panels={{
          Inputs: inputs,
          Notices: outputs("Notice"),
          Reports: reports,
          Vouchers: outputs("Voucher"),
        }}
      />
    </section>
  );
}
