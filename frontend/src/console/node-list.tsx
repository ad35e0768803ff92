import { useRollup } from "@veilgate/react";
import { type ReactNode, useCallback, useEffect } from "react";
import type { Hex } from "viem";
import { PagedList } from "../common/paged-list";
import { usePolled } from "../common/use-polled";
import { useConsole } from "./console-context";
import { type Filter, type List, usePlace } from "./place";
import { PAGE_SIZE, readPage } from "./read-list";

interface NodeListProps<Row> {
  list: List;
  filter: Filter;
  children(row: Row): ReactNode;
}

/** One of the rollup node's lists, newest first. Key it by its list and filter. */
export function NodeList<Row extends { index: Hex }>({
  list,
  filter,
  children,
}: NodeListProps<Row>): ReactNode {
  const rollup = useRollup();
  const { changes } = useConsole();
  const [{ ends }, move] = usePlace();
  const { input, sender } = filter;
  const name = [list, input, sender].join("/");
  const end = ends[name];
  const page = usePolled(
    useCallback(
      () => readPage<Row>(rollup, list, { input, sender }, end),
      [rollup, list, input, sender, end],
    ),
  );
  useEffect(() => {
    if (changes > 0) void page.refresh();
  }, [changes, page.refresh]);

  function turn(offset: number): void {
    move({ ends: { ...ends, [name]: offset === 0 ? undefined : (page.value?.total ?? 0) - offset } });
  }

  const noun = list.toLowerCase();
  const empty = input !== undefined || sender ? `No ${noun} match the filter.` : `No ${noun} yet.`;
  return (
    <PagedList
      noun={noun}
      empty={empty}
      page={page}
      pageSize={PAGE_SIZE}
      turns={["Newer", "Older"]}
      onTurn={turn}
    >
      {(row) => <li key={row.index}>{children(row)}</li>}
    </PagedList>
  );
}
