import { spawnSync } from "node:child_process";
import path from "node:path";
import { json } from "node:stream/consumers";
import { createClient } from "@cartesi/rpc";
import { createRollupClient, encodeReport } from "@veilgate/protocol";
import { expect, test } from "vitest";
import { serve } from "../support/servers.js";
import { checkout } from "../support/stack.js";
import * as node from "./node-3.fixture.js";

const refusal = { code: "BANNED", message: "No." };

async function startNode(change = {}) {
  const rows = {
    cartesi_getInput: node.input,
    cartesi_getEpoch: node.epoch,
    cartesi_listReports: [node.report(encodeReport(refusal))],
    cartesi_listOutputs: [node.output],
    cartesi_listInputs: [node.input],
    ...change,
  };
  const asked = [];
  const url = await serve(async (request, response) => {
    const { id, ...call } = await json(request);
    asked.push({ ...call, type: request.headers["content-type"] });
    const data = rows[call.method];
    const pagination = Array.isArray(data) ? { total_count: 11, limit: 50, offset: 0 } : undefined;
    const answer =
      typeof data === "number" ? { error: { code: data, message: "" } } : { result: { data, pagination } };
    response.end(JSON.stringify({ jsonrpc: "2.0", id, ...answer }));
  });
  const rollup = createRollupClient({
    rollupRpc: url,
    inspect: url,
    contracts: { application: node.application },
  });
  return { url, asked, rollup };
}

test("the calls and rows of this test have the types of @cartesi/rpc", () => {
  const flags = "--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext".split(" ");
  const file = path.join(import.meta.dirname, "node-3.fixture.ts");
  const { status, stdout } = spawnSync(path.join(checkout, "node_modules/.bin/tsc"), [...flags, file], {
    encoding: "utf8",
  });
  expect([status, stdout]).toEqual([0, ""]);
});

test("our client asks what Cartesi's asks, and reads its rows", async () => {
  const [ours, theirs] = [await startNode(), await startNode()];
  expect(await ours.rollup.readOutputs(7n)).toEqual([
    { index: 3n, raw: node.output.raw_data, payload: "0x01", siblings: node.output.output_hashes_siblings },
  ]);
  expect(await ours.rollup.list("Inputs", { limit: 5, offset: 10, descending: true })).toEqual({
    rows: [node.input],
    total: 11,
  });
  await node.askAsCartesiDoes(createClient({ uri: theirs.url }));
  expect(ours.asked).toEqual(theirs.asked);
});

test.each(Object.entries(node.inputStatuses))("an input that is %s has %s", async (status, meaning) => {
  const { rollup } = await startNode({ cartesi_getInput: { ...node.input, status } });
  expect(await rollup.readInput(7n)).toEqual(
    {
      accepted: { epoch: 2n, isAccepted: true, refusal },
      ended: { epoch: 2n, isAccepted: false, refusal: expect.objectContaining({ code: status }) },
    }[meaning],
  );
});

test.each(Object.entries(node.epochStatuses))(
  "the outputs of an epoch that is %s: %s",
  async (status, meaning) => {
    const { rollup } = await startNode({ cartesi_getEpoch: { status } });
    const read = (outputs) => (outputs ? "accepted" : "waiting");
    expect(await rollup.readOutputs(7n).then(read, ({ message }) => /never/.exec(message)?.[0])).toBe(
      meaning,
    );
  },
);

test.each([-31_001, -31_002])("the error %i means that the node has no such input yet", async (code) => {
  const { rollup } = await startNode({ cartesi_getInput: code });
  expect(await rollup.readInput(7n)).toBeUndefined();
});
