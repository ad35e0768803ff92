import { readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { noticesAbi } from "@veilgate/protocol";
import { decodeFunctionData, hexToString } from "viem";
import { describe, expect, test } from "vitest";
import { wasmIn } from "../support/bundled-wasm.js";
import { machineBundle } from "../support/dockerfile.js";
import { scratchFolder } from "../support/projects.js";
import { type Call, hasRiscv, run } from "../support/riscv.js";
import { checkout } from "../support/stack.js";
import { hasVectors } from "../support/vectors.js";
import { developmentKeys } from "./eight-queries.js";
import { buildGuarded, throughGuard } from "./guarded.js";
import { largeUpgrade } from "./large-upgrade.js";
import { realProofs } from "./real-proofs.js";
import { documentsAbi, eightProofs, script } from "./script.js";

/** What we leave to the machine's kernel and Cartesi's guest tools, which don't run here. */
const FOR_LINUX_MIB = 48;

async function roomInMachine() {
  const [, ram] = /^ram_length = "(\d+)Mi"$/m.exec(
    await readFile(path.join(checkout, "cartesi.toml"), "utf8"),
  );
  return Number(ram) - FOR_LINUX_MIB;
}

function nameOf({ route, body }: Call) {
  const { payload, status } = JSON.parse(body);
  if (route === "/finish") return status === "accept" ? [] : status;
  if (route === "/report") return JSON.parse(hexToString(payload)).code ?? "answer";
  if (route === "/voucher") return "voucher";
  return decodeFunctionData({ abi: [...noticesAbi, ...documentsAbi], data: payload }).functionName;
}

test("the machine's bundle has no wasm but the aligned mcl", async () => {
  expect(await wasmIn(machineBundle())).toEqual(["aligned mcl"]);
});

describe.runIf(hasRiscv)("on riscv64", () => {
  test.runIf(hasVectors)("the script has a real proof of each layout", () => {
    expect(script.filter((step) => realProofs.includes(step) && step[1] === "Admitted")).toHaveLength(3);
  });

  test("the machine's bundle gives the host's bytes, within the machine's memory", async ({ annotate }) => {
    const requests = script.map(([request]) => request);
    const host = await run(machineBundle(), requests, "host", developmentKeys);
    expect(host.calls.map((calls) => calls.flatMap(nameOf).join(" "))).toEqual(
      script.map(([, outputs]) => outputs),
    );

    const riscv = await run(machineBundle(), requests, "riscv64", developmentKeys);
    expect(riscv.calls).toEqual(host.calls);
    expect(riscv.idled).toContain(requests.indexOf(eightProofs));

    const peak = Math.ceil(riscv.peakBytes / 2 ** 20);
    await annotate(`${requests.length} requests; ${peak} MiB resident at most`);
    expect(peak).toBeLessThan(await roomInMachine());
  });

  test("an upgrade of 100,000 admissions and a full dApp gives the host's bytes, within the machine's memory", async ({
    annotate,
  }) => {
    const file = path.join(await scratchFolder(), "whitelist.snapshot");
    const { bytes, requests, outputs } = largeUpgrade(100_000);
    await writeFile(file, bytes);
    const env = { ...developmentKeys, VEILGATE_SNAPSHOT: file };
    const { calls, peakBytes } = await run(machineBundle(), requests, "riscv64", env);
    expect(calls).toEqual((await run(machineBundle(), requests, "host", env)).calls);
    expect(calls.map((each) => each.flatMap(nameOf).join(" "))).toEqual(outputs);
    expect(calls.slice(-2).map(([{ body }]) => hexToString(JSON.parse(body).payload))).toEqual([
      '{"policy":"eight","count":1,"earlier":0}',
      '{"policy":"adult","count":100099,"earlier":0,"people":100099}',
    ]);

    const peak = Math.ceil(peakBytes / 2 ** 20);
    await annotate(`a snapshot of ${Math.ceil(bytes.length / 2 ** 20)} MiB; ${peak} MiB resident at most`);
    expect(peak).toBeLessThan(await roomInMachine());
  });

  test("the guard and a backend behind it give the host's bytes, within the machine's memory", async ({
    annotate,
  }) => {
    const { guard, backend } = await buildGuarded();
    const requests = script.map(([request]) => request);
    const host = await run(guard, requests, "host", developmentKeys, backend);
    expect(host.calls.map((calls) => calls.flatMap(nameOf).join(" "))).toEqual(
      script.map(([, outputs]) => throughGuard(outputs)),
    );

    const riscv = await run(guard, requests, "riscv64", developmentKeys, backend);
    expect(riscv.calls).toEqual(host.calls);

    const peak = Math.ceil(riscv.peakBytes / 2 ** 20);
    await annotate(`${requests.length} requests; ${peak} MiB resident at most, in two processes`);
    expect(peak).toBeLessThan(await roomInMachine());
  });

  test("a backend whose output depends on the processor, or that takes much memory, is found out", async () => {
    const bundle = path.join(await scratchFolder(), "index.js");
    await writeFile(
      bundle,
      `import { request } from "node:http";
       globalThis.ballast = Buffer.alloc(2 ** 28, 1);
       const post = (route, body) => new Promise((done) =>
         request(process.env.ROLLUP_HTTP_SERVER_URL + route, { method: "POST" }, done).end(body));
       for (const route of ["/finish", "/report", "/finish"]) await post(route, process.arch);`,
    );
    const { calls, peakBytes } = await run(bundle, [{ inspect: "" }], "riscv64");
    expect(calls[0][0]).toEqual({ route: "/report", body: "riscv64" });
    expect(peakBytes).toBeGreaterThan(2 ** 28);
  });
});
