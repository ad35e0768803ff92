import { type ErrorCode, type RefusalReport, type RollupClient, VeilgateError } from "@veilgate/protocol";
import type { WhitelistPage } from "@veilgate/protocol/internal/rollup";

/** A list of a million takes a thousand requests, and one that fails should not waste the others. */
const RETRY_PAUSES_MS = [200, 1000, 3000];

export type Inspector = Pick<RollupClient, "inspect">;

/** Gives every page of one of the backend's lists, or throws. A row may come twice. */
export async function* readPages<Row>(
  rollup: Inspector,
  list: "admissions" | "bans",
  filter: Record<string, string> = {},
): AsyncGenerator<WhitelistPage<Row>> {
  for (let last: WhitelistPage<Row> | undefined; !last || last.next !== undefined; ) {
    const query: Record<string, string> = { ...filter, ...(last && { from: String(last.next) }) };
    const page = await readPage<Row>(rollup, list, query);
    // An earlier state lacks rows, which the pages would then skip in silence.
    if (last && (page.asOf < last.asOf || (page.next ?? 0) >= (last.next ?? 0))) {
      throw new VeilgateError(
        "NODE_UNAVAILABLE",
        "The rollup node went back between two pages of the list.",
        {
          hint: "It may have restarted. Try again once it has caught up.",
        },
      );
    }
    yield page;
    last = page;
  }
}

export async function readPage<Row>(
  rollup: Inspector,
  list: "admissions" | "bans",
  query: Record<string, string>,
): Promise<WhitelistPage<Row>> {
  const question = `whitelist-${list}/${new URLSearchParams(query)}`;
  const page = await askPatiently<WhitelistPage<Row> | RefusalReport>(rollup, question);
  if ("code" in page) throw new VeilgateError(page.code as ErrorCode, page.message, page);
  return page;
}

async function askPatiently<Answer>(rollup: Inspector, query: string): Promise<Answer> {
  for (const pauseMs of RETRY_PAUSES_MS) {
    const answer = await rollup.inspect<Answer>(query).catch(() => undefined);
    if (answer) return answer;
    await new Promise((resolve) => setTimeout(resolve, pauseMs));
  }
  return rollup.inspect<Answer>(query);
}
