import { pipeline } from "node:stream/promises";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Response } from "express";
import { type RawBuilder, type SelectQueryBuilder, sql } from "kysely";
import { z } from "zod";
import type { Database } from "../tables.js";
import { inBatches } from "../trees/stored-trees.js";

const USUAL_PAGE_SIZE = 50;
const ROWS_AT_ONCE = 100;
const SEARCHED_AT_ONCE = 1000;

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
  /** A condition that is too slow to try on all rows in one statement. */
  search?: RawBuilder<boolean> | undefined;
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
  const { keys, total = await count(db, query) } = await findKeys(db, query, listing);
  const meta = { total, page, max_results: max_results || USUAL_PAGE_SIZE };
  return stream(
    response,
    '{"items":[',
    readBatches(query, listing, keys),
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
  const { keys } = await findKeys(db, query, listing);
  return stream(response, "[", readBatches(query, listing, keys), "]");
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

async function count<DB, Table extends keyof DB, Row>(
  db: Database,
  query: SelectQueryBuilder<DB, Table, Row>,
): Promise<number> {
  const found = query.clearSelect().select(sql`1`.as("one"));
  const { rows } = await sql<{
    total: number;
  }>`select count(*)::integer as total from ${found} as found`.execute(db);
  return rows[0]?.total ?? 0;
}

function sort<DB, Table extends keyof DB, Row>(
  query: SelectQueryBuilder<DB, Table, Row>,
  { order, key }: Listing<Row>,
): SelectQueryBuilder<DB, Table, Row> {
  return [...order, key].reduce(
    (each, [expression, direction]) => each.orderBy(sql.raw(expression), direction),
    query,
  );
}

/**
 * The keys of the rows that were asked for, and the size of the whole list if that has shown. The rows are read later,
 * in batches. A cursor would hold a connection for as long as the caller reads.
 */
async function findKeys<DB, Table extends keyof DB, Row>(
  db: Database,
  query: SelectQueryBuilder<DB, Table, Row>,
  listing: Listing<Row>,
): Promise<{ keys: unknown[]; total: number | undefined }> {
  const { search, key, asked } = listing;
  const [sorted, range] = [sort(query, listing), rangeOf(asked)];
  const { offset = 0, limit = Infinity } = range ?? {};
  if (!search) {
    const keys = await readKeys(db, range ? sorted.limit(limit).offset(offset) : sorted, key);
    const isLast = keys.length < limit && (keys.length > 0 || offset === 0);
    return { keys, total: isLast ? offset + keys.length : undefined };
  }
  const found: unknown[] = [];
  // One long statement would block the process on PGlite, and time out on PostgreSQL.
  for (const batch of inBatches(await readKeys(db, sorted, key), SEARCHED_AT_ONCE)) {
    await nextTurn();
    const matches = new Set(await readKeys(db, query.where(sql.ref(key[0]), "in", batch).where(search), key));
    found.push(...batch.filter((each) => matches.has(each)));
  }
  return { keys: found.slice(offset, offset + limit), total: found.length };
}

async function readKeys<DB, Table extends keyof DB, Row>(
  db: Database,
  query: SelectQueryBuilder<DB, Table, Row>,
  [column]: Order,
): Promise<unknown[]> {
  const wanted = query.clearSelect().select(sql.ref(column).as("key"));
  const { rows } = await sql<{ keys: string }>`select array_to_json(array(${wanted}))::text as keys`.execute(
    db,
  );
  return JSON.parse(rows[0]?.keys ?? "[]");
}

async function* readBatches<DB, Table extends keyof DB, Row>(
  query: SelectQueryBuilder<DB, Table, Row>,
  listing: Listing<Row>,
  keys: unknown[],
): AsyncGenerator<object[]> {
  for (const batch of inBatches(keys, ROWS_AT_ONCE)) {
    const rows = await sort(query, listing).where(sql.ref(listing.key[0]), "in", batch).execute();
    yield listing.describe(rows as Row[]);
  }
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
