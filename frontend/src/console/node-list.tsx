import { useRollup } from "@veilgate/react";
import { type ReactNode, useCallback, useEffect, useState } from "react";
import type { Hex } from "viem";
import { PagedList } from "../common/paged-list";
import { usePolled } from "../common/use-polled";

const PAGE_SIZE = 10;

interface NodeListProps<Row> {
  noun: string;
  kind: "Inputs" | "Outputs" | "Reports";
  /** The selector of the outputs wanted. */
  outputType?: Hex;
  /** Each new count reads the list again at once. */
  changes: number;
  children(row: Row): ReactNode;
}

/** One of the rollup node's lists, newest first. */
export function NodeList<Row extends { index: Hex }>(props: NodeListProps<Row>): ReactNode {
  const { noun, kind, outputType, changes, children } = props;
  const rollup = useRollup();
  const [offset, setOffset] = useState(0);
  const read = useCallback(async () => {
    const filter = { output_type: outputType, limit: PAGE_SIZE, offset, descending: true };
    return { ...(await rollup.list<Row>(kind, filter)), offset };
  }, [rollup, kind, outputType, offset]);
  const page = usePolled(read);
  useEffect(() => {
    if (changes > 0) void page.refresh();
  }, [changes, page.refresh]);

  return (
    <PagedList noun={noun} empty={`No ${noun} yet.`} page={page} pageSize={PAGE_SIZE} onTurn={setOffset}>
      {(row) => <li key={row.index}>{children(row)}</li>}
    </PagedList>
  );
}
