import { gateInputsAbi, packPass } from "@veilgate/protocol";
import { WhitelistReplay } from "@veilgate/whitelist/internal";
import { DEFAULT_MAX_BYTES } from "@veilgate/whitelist/snapshot";
import { encodeFunctionData, toHex } from "viem";
import { beforeAll, expect, test } from "vitest";
import { setPolicy, T0 } from "../../../whitelist/src/gate.fixture.js";
import { readOnePage } from "./one-page.js";

const [CROWD, BATCH] = [100_000, 250];
const userOf = (number: number) => toHex(0x100000 + number, { size: 20 });

let replay: WhitelistReplay;

/** The rule book's own answers, with a count of the questions and of the rows that it sent. */
async function read(request: object, signal = new AbortController().signal) {
  const cost = { questions: 0, sent: 0 };
  async function inspect(query: string) {
    const answer = replay.inspect(query);
    cost.questions++;
    cost.sent += answer.rows.length;
    return answer;
  }
  const { rows, next } = await readOnePage({ inspect }, "admissions", { ...request, signal });
  return { addresses: rows.map(({ address }) => address), next, ...cost };
}

beforeAll(() => {
  const batches = Array.from({ length: CROWD / BATCH }, (_, batch) => {
    const passes = Array.from({ length: BATCH }, (_, at) =>
      packPass({ user: userOf(batch * BATCH + at), provedAt: T0, expiresAt: 0, options: 0, nullifier: 0n }),
    );
    return encodeFunctionData({
      abi: gateInputsAbi,
      functionName: "attestBatch",
      args: ["adult", 1, userOf(-1), passes],
    });
  });
  const inputs = [encodeFunctionData({ abi: gateInputsAbi, ...setPolicy() }), ...batches].map((payload) => ({
    at: T0,
    payload,
  }));
  replay = new WhitelistReplay({
    chainId: 1,
    periods: [{ version: 2, maxBytes: DEFAULT_MAX_BYTES, inputs }],
  });
  replay.moveTo(T0);
});

test("a page of 100,000 admissions takes 51 rows from the backend, and the last page has no next", async () => {
  const down = (from: number) => Array.from({ length: 50 }, (_, at) => userOf(from - at));
  const first = await read({});
  expect(first).toMatchObject({ addresses: down(CROWD - 1), questions: 2, sent: 51 });
  expect(await read({ cursor: first.next })).toMatchObject({ addresses: down(CROWD - 51), sent: 51 });
  expect(await read({ cursor: 50 })).toMatchObject({ addresses: down(49), next: undefined });
});

test("a search finds the oldest of them, and only that row is sent", async () => {
  const search = `\u200e${userOf(0).toUpperCase()}`;
  expect(await read({ search })).toMatchObject({ addresses: [userOf(0)], next: undefined, sent: 1 });
  await expect(read({ search: "Ada L." })).rejects.toThrow("no part of an address");
  await expect(read({ search }, AbortSignal.abort())).rejects.toThrow("aborted");
});
