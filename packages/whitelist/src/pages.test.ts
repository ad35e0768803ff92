import type { WhitelistPage } from "@veilgate/protocol/internal/rollup";
import { type Address, toHex } from "viem";
import { beforeEach, expect, test } from "vitest";
import { ALICE, attest, BOB, DAY, onAddress, onPolicy, setPolicy, T0 } from "./gate.fixture.js";
import { admissionsPage, bansPage, PAGE_ROWS } from "./pages.js";
import { ledger, reset, send } from "./rules/ledger.fixture.js";

const userOf = (number: number): Address => toHex(number + 1, { size: 20 });

function readAll<Row>(read: (query: string) => unknown, between = (): void => {}): Row[][] {
  const pages: Row[][] = [];
  for (let query: string | undefined = ""; query !== undefined; between()) {
    const { rows, next } = read(query) as WhitelistPage<Row>;
    pages.push(rows);
    query = next === undefined ? undefined : `from=${next}`;
  }
  return pages;
}

beforeEach(() => {
  reset();
  send(setPolicy());
});

test("it lists live admissions and bans, and no revocation", () => {
  send(setPolicy("a&b"));
  for (const user of [ALICE, BOB, userOf(0)]) send(onAddress("addToWhiteList", user));
  send(onAddress("ban", BOB));
  send(onAddress("revokeAll", userOf(0)));
  const admission = { address: ALICE.toLowerCase(), revision: 1, expiresAt: T0 + DAY, source: "grant" };
  expect(admissionsPage(ledger, "", T0)).toEqual({
    rows: ["a&b", "adult"].map((policy) => ({ ...admission, policy })),
    asOf: T0,
  });
  expect(admissionsPage(ledger, "policy=a%26b", T0)).toMatchObject({ rows: [{ policy: "a&b" }] });
  expect(bansPage(ledger, "", T0)).toEqual({ rows: [BOB.toLowerCase()], asOf: T0 });
});

test("it judges at the caller's time, at which a grant may have taken over from a proof", () => {
  send(onPolicy("grant"));
  send(attest(T0, { expiresAt: BigInt(T0 + 3600) }));
  const at = (time: number) => admissionsPage(ledger, `at=${time}`, T0);
  expect(at(0)).toMatchObject({ rows: [{ source: "proof" }] });
  expect(at(T0 + 3600)).toMatchObject({ rows: [{ source: "grant" }] });
  expect(at(T0 + DAY)).toMatchObject({ rows: [] });
});

test("it refuses a query that it would have to guess at", () => {
  for (const query of ["from=-1", "from=1e3", "page=2", "7"])
    expect(admissionsPage(ledger, query, T0)).toMatchObject({ code: "INSPECT_UNKNOWN" });
  expect(admissionsPage(ledger, "policy=typo", T0)).toMatchObject({ code: "POLICY_UNKNOWN" });
});

test("a caller can ask for fewer rows, and for those whose address has some digits", () => {
  for (let number = 0; number < 40; number++)
    send(onAddress(number % 2 === 0 ? "addToWhiteList" : "ban", userOf(number)));
  for (const page of [admissionsPage, bansPage]) {
    const pages = readAll((query) => page(ledger, `limit=8&${query}`, T0));
    expect(pages.map(({ length }) => length)).toEqual([8, 8, 4]);
    expect(pages.flat()).toEqual(page(ledger, "", T0).rows);
    for (const query of ["limit=0", "address=0xZ"])
      expect(page(ledger, query, T0)).toMatchObject({ code: "INSPECT_UNKNOWN" });
  }
  expect(admissionsPage(ledger, "address=01b", T0).rows).toMatchObject([{ address: userOf(26) }]);
  expect(bansPage(ledger, "address=01c", T0).rows).toEqual([userOf(27)]);
});

test("a page is bounded in the rows that it looks at, and in its size", () => {
  for (let number = 0; number <= PAGE_ROWS; number++) send(onAddress("revokeAll", userOf(number)));
  expect(bansPage(ledger, "", T0)).toEqual({ rows: [], next: 1, asOf: T0 });

  const disclosed = Array.from({ length: 100 }, (_, at) => ({
    field: `${at}`.padEnd(200, "f"),
    value: 2n ** 250n,
  }));
  for (let number = 0; number < 30; number++) send(attest(T0, { user: userOf(2000 + number), disclosed }));
  const pages = readAll((query) => admissionsPage(ledger, query, T0));
  expect(pages.flat()).toHaveLength(30);
  expect(Math.max(...pages.map((page) => JSON.stringify(page).length))).toBeLessThan(300_000);
});

test("no admission is missed while inputs drop rows between the pages", () => {
  send(setPolicy("brief", 1, 60));
  const lasting = Array.from({ length: 1500 }, (_, number) => userOf(number));
  for (const user of lasting) for (const policy of ["brief", "adult"]) send(onPolicy("grant", policy, user));
  ledger.maxBytes = ledger.bytes / 2;
  const pages = readAll<{ address: Address }>(
    (query) => admissionsPage(ledger, query, T0 + 60),
    () => void send(onAddress("unban"), T0 + 60),
  );
  expect(ledger.tables.entries.size).toBe(lasting.length);
  expect(new Set(pages.flat().map(({ address }) => address))).toEqual(new Set(lasting));
});
