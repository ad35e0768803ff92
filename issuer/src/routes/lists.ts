import { pipeline } from "node:stream/promises";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Response } from "express";
import { type SelectQueryBuilder, sql } from "kysely";
import { z } from "zod";
import type { Database } from "../tables.js";
import { inBatches } from "../trees/stored-trees.js";

const USUAL_PAGE_SIZE = 50;
const ROWS_AT_ONCE = 100;

export const paging = {
  page: z.coerce.number().int().min(1).max(1_000_000).optional(),
  max_results: z.coerce
    .number()
    .int()
    .min(0)
    .max(1_000_000)
    .optional()
    .describe("50 on a page, unless it is given and above 0."),
};

type Paging = z.output<z.ZodObject<typeof paging>>;

export interface Page<Item> {
  items: Item[];
  meta: { total: number; page: number; max_results: number };
}

export function pageOf<Item>(item: z.ZodType<Item>): z.ZodType<Page<Item>> {
  return z.object({
    items: z.array(item),
    meta: z.object({ total: z.int(), page: z.int(), max_results: z.int() }),
  });
}

export type Order = [expression: string, direction: "asc" | "desc"];

/** Reads `sort=a,-b`. `expressions` has the SQL for each name, so none of a caller's text becomes SQL. */
export function sorting(expressions: Record<string, string>, usual: string): z.ZodType<Order[]> {
  const known = new Map(Object.entries(expressions));
  const namesOf = (text: string): string[] => (text || usual).split(",").map((name) => name.trim());
  return z
    .string()
    .default(usual)
    .refine(
      (text) => namesOf(text).every((name) => known.has(name.replace(/^-/, ""))),
      `must be among ${[...known.keys()].join(", ")}, each with or without -`,
    )
    .transform((text) =>
      namesOf(text).map(
        (name): Order => [known.get(name.replace(/^-/, "")) ?? "", name.startsWith("-") ? "desc" : "asc"],
      ),
    );
}

export interface Listing<Row> {
  /** With neither `page` nor `max_results`, the list has every row. */
  asked: Paging;
  /** A column that is unique among the rows. It decides the order where `order` doesn't. */
  key: Order;
  order: Order[];
  describe(rows: Row[]): Promise<object[]> | object[];
}

/** Sends `{items, meta}`. */
export async function sendPaged<DB, Table extends keyof DB, Row>(
  response: Response,
  db: Database,
  query: SelectQueryBuilder<DB, Table, Row>,
  listing: Listing<Row>,
): Promise<undefined> {
  const { page = 1, max_results } = listing.asked;
  const counted = query.clearSelect().select(sql`1`.as("one"));
  const { rows } = await sql<{
    total: number;
  }>`select count(*)::integer as total from ${counted} as found`.execute(db);
  const meta = { total: rows[0]?.total ?? 0, page, max_results: max_results || USUAL_PAGE_SIZE };
  return stream(
    response,
    '{"items":[',
    await readBatches(db, query, listing),
    `],"meta":${JSON.stringify(meta)}}`,
  );
}

/** Sends a plain array. */
export async function sendArray<DB, Table extends keyof DB, Row>(
  response: Response,
  db: Database,
  query: SelectQueryBuilder<DB, Table, Row>,
  listing: Listing<Row>,
): Promise<undefined> {
  return stream(response, "[", await readBatches(db, query, listing), "]");
}

/** Sends a plain array of small items that are in memory already. */
export function sendItems(response: Response, items: object[], asked: Paging): Promise<undefined> {
  const { offset = 0, limit = items.length } = rangeOf(asked) ?? {};
  return stream(response, "[", inBatches(items.slice(offset, offset + limit), ROWS_AT_ONCE), "]");
}

function rangeOf({ page, max_results }: Paging): { offset: number; limit: number } | undefined {
  if (page === undefined && !max_results) return undefined;
  const limit = max_results || USUAL_PAGE_SIZE;
  return { offset: ((page ?? 1) - 1) * limit, limit };
}

/** Reads the keys at once and the rows later, in batches. A cursor would hold a connection for as long as the caller reads. */
async function readBatches<DB, Table extends keyof DB, Row>(
  db: Database,
  query: SelectQueryBuilder<DB, Table, Row>,
  { asked, key, order, describe }: Listing<Row>,
): Promise<AsyncIterable<object[]>> {
  const column = sql.ref(key[0]);
  const range = rangeOf(asked);
  const sorted = [...order, key].reduce(
    (each, [expression, direction]) => each.orderBy(sql.raw(expression), direction),
    query,
  );
  const wanted = (range ? sorted.limit(range.limit).offset(range.offset) : sorted)
    .clearSelect()
    .select(column.as("key"));
  const { rows } = await sql<{ keys: string }>`select array_to_json(array(${wanted}))::text as keys`.execute(
    db,
  );
  const keys: unknown[] = JSON.parse(rows[0]?.keys ?? "[]");
  return (async function* () {
    for (const batch of inBatches(keys, ROWS_AT_ONCE))
      yield describe((await sorted.where(column, "in", batch).execute()) as Row[]);
  })();
}

/** A failure after the first batch cuts the connection, so that the caller can't take part of a list for all of it. */
async function stream(
  response: Response,
  opening: string,
  batches: AsyncIterable<object[]> | Iterable<object[]>,
  closing: string,
): Promise<undefined> {
  async function* write(): AsyncGenerator<string> {
    let isFirst = true;
    for await (const items of batches) {
      if (items.length === 0) continue;
      yield (isFirst ? opening : ",") + JSON.stringify(items).slice(1, -1);
      isFirst = false;
      // PGlite answers within one turn of the event loop, so nothing else would get a turn.
      await nextTurn();
    }
    yield isFirst ? opening + closing : closing;
  }
  const chunks = write();
  // The first batch is read before the status is sent, so that its failure is an ordinary refusal.
  const first = await chunks.next();
  response.type("json").write(first.value);
  await pipeline(chunks, response).catch((error) => {
    // A caller may stop reading.
    if (!["ERR_STREAM_PREMATURE_CLOSE", "ERR_STREAM_UNABLE_TO_PIPE"].includes(error.code)) throw error;
  });
  return undefined;
}
