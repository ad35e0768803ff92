import { VeilgateError } from "@veilgate/protocol";
import { type SelectQueryBuilder, sql } from "kysely";
import { z } from "zod";
import { brokenConstraint, type Database } from "../tables.js";

export const created = z.object({ id: z.string() }).meta({ id: "Created" });
export const notice = z.object({ message: z.string() }).meta({ id: "Notice" });
export const walletMessage = z
  .looseObject({})
  .meta({ id: "WalletMessage", description: "An iden3comm message." });
export const time = z.iso.datetime();

/** Scripts send an empty value for a filter that they don't use. */
export const filterText = z
  .string()
  .max(2000)
  .regex(/^[^\0]*$/, "must have no NUL")
  .optional();

export const paging = {
  page: z.coerce.number().int().min(1).max(1_000_000).optional(),
  max_results: z.coerce
    .number()
    .int()
    .min(0)
    .max(1_000_000)
    .default(50)
    .transform((most) => most || 50),
};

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

type Order = [expression: string, direction: "asc" | "desc"];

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

/** `order` must end with something unique, or pages could overlap. With `isWhole` the one page has every row. */
export async function readPage<DB, Table extends keyof DB, Row>(
  db: Database,
  query: SelectQueryBuilder<DB, Table, Row>,
  {
    page = 1,
    max_results,
    order,
    isWhole,
  }: { page?: number | undefined; max_results: number; order: Order[]; isWhole?: boolean },
): Promise<Page<Row>> {
  const { rows } = await sql<{
    total: number;
  }>`select count(*)::integer as total from ${query} as found`.execute(db);
  const total = rows[0]?.total ?? 0;
  const sorted = order.reduce(
    (each, [expression, direction]) => each.orderBy(sql.raw(expression), direction),
    query,
  );
  const items = await (isWhole
    ? sorted
    : sorted.limit(max_results).offset((page - 1) * max_results)
  ).execute();
  return { items: items as Row[], meta: { total, page, max_results } };
}

/** The row, if it is this identity's. */
export function own<Row extends { did: string }>(
  row: Row | undefined,
  { did }: { did: string },
  noun: string,
): Row {
  if (row?.did !== did) throw new VeilgateError("NOT_FOUND", `This identity has no such ${noun}.`);
  return row;
}

/** For `catch`: turns the violation of a unique constraint into a refusal. */
export function ifTaken(field: string, message: string): (error: unknown) => never {
  return (error) => {
    throw brokenConstraint(error) ? new VeilgateError("ALREADY_EXISTS", message, { field }) : error;
  };
}

/** A nonce in a path. It stays text, so it is never rounded. */
export function readNonce(text: string): string {
  if (/^\d{1,20}$/.test(text) && BigInt(text) < 2n ** 64n) return String(BigInt(text));
  throw new VeilgateError("REQUEST_INVALID", "A nonce is a whole number from 0 to 2^64 - 1.", {
    field: "nonce",
  });
}
