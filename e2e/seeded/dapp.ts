import { readFile } from "node:fs/promises";
import { createGateClient, gateAbi } from "@veilgate/on-chain-verification";
import { inputBoxAbi } from "@veilgate/protocol";
import { createWhitelist } from "@veilgate/whitelist";
import { decodeFunctionData, encodeFunctionData, hexToString, parseAbi, stringToHex } from "viem";
import { expect } from "vitest";
import { createMemoryRollup } from "../../packages/whitelist/dist/testing/memory-rollup.js";
import { newKey, type useDeployWorld } from "../support/deploy-world.js";
import { AGE, queryOf } from "../support/projects.js";
import type { Run } from "./runner.js";

const advanceAbi = parseAbi([
  "function EvmAdvance(uint256, address, address, uint256, uint256, uint256, uint256, bytes)",
]);
/** Enough inputs for an upgrade to need two batches. */
export const CROWD = 120;
/** After this many runs of one command, the RPC loses no more transactions. */
const UNLUCKY_RUNS = 4;
/** What a command may fail with. Limits and lag are not among them. */
const BAD_LUCK = /^Error \((TRANSACTION_REPLACED\)|CHAIN_UNAVAILABLE\): The chain was reorganised)/m;

const parse = (report) => JSON.parse(hexToString(report));

export const bornBefore = (year: number, route: "onChain" | "offChain") => {
  const onChain = queryOf(AGE, { birthday: { $lt: year * 10_000 + 101 } });
  return {
    validFor: "90d",
    followCredential: false,
    queries: [route === "onChain" ? onChain : { ...onChain, circuitId: "credentialAtomicQuerySigV2", route }],
  };
};

/** A project whose commands go through the hosted RPC, with ways to see the truth that go round it. */
export async function openDapp(world: ReturnType<typeof useDeployWorld>, { rpc, random }: Omit<Run, "seed">) {
  const { reader } = world.chain;
  const project = await world.newProject(() => newKey(random.hex(32)));
  await project.configure({ rpcUrl: rpc.url, roller: undefined });
  const gateOf = async () => (await project.read()).deployment.contracts.gate;

  async function attempt(...args: string[]) {
    const result = await project.run(args);
    await rpc.settle();
    rpc.events.push(`veilgate ${args.join(" ")}: ${result.code} ${/^Error.*/m.exec(result.stderr) ?? ""}`);
    return result;
  }

  /** A new backend that has had all inputs of the file's application, but for one that its node `skipped`. */
  async function runBackend(snapshot?: Uint8Array, skipped?: number) {
    const { gate, inputBox, application } = (await project.read()).deployment.contracts;
    const rollup = createMemoryRollup();
    createWhitelist(rollup.app, { gate, snapshot });
    const filter = {
      address: inputBox,
      abi: inputBoxAbi,
      args: { appContract: application },
      fromBlock: 0n,
    };
    for (const { args } of await reader.getContractEvents({ ...filter, eventName: "InputAdded" })) {
      const [, , sender, block, time, , index, payload] = decodeFunctionData({
        abi: advanceAbi,
        data: args.input,
      }).args;
      const numbers = {
        block_number: Number(block),
        block_timestamp: Number(time),
        input_index: Number(index),
      };
      if (Number(index) !== skipped)
        await rollup.advance({ payload, metadata: { msg_sender: sender, ...numbers } });
    }
    return rollup;
  }

  return {
    ...project,
    runBackend,
    attempt,
    /** Runs a command again and again, until it reports a success. */
    async finish(...args: string[]) {
      const { limits } = rpc;
      for (let runs = 1; ; runs++) {
        if (runs > UNLUCKY_RUNS) rpc.limits = { ...limits, faulty: 0 };
        const since = rpc.events.length;
        const result = await attempt(...args);
        rpc.limits = limits;
        if (result.code === 0) return result;
        const causes = rpc.events.slice(since).filter((event) => /^(cancel|reorganised)/.test(event));
        expect(causes, `It failed with no cancellation or reorganisation. ${result.stderr}`).not.toEqual([]);
        expect(result.stderr).toMatch(BAD_LUCK);
      }
    },
    setPolicies: (policies: object) => project.writeJson("veilgate.yaml", { name: "The Club", policies }),
    readGate: async (functionName: string, ...args: unknown[]) =>
      reader.readContract({ address: await gateOf(), abi: gateAbi, functionName, args }),
    /** The owner sends these calls in one transaction, straight to the chain. */
    async send(calls: [functionName: string, ...args: unknown[]][]) {
      const encoded = calls.map(([functionName, ...args]) =>
        encodeFunctionData({ abi: gateAbi, functionName, args }),
      );
      await createGateClient(project.ownerClient, await gateOf()).multicall(encoded);
      // No command can know of it before the RPC's nodes do.
      await new Promise((resolve) => setTimeout(resolve, 5000));
    },
    /** To what a new backend has each address admitted, unless it is banned. */
    async readWhitelist(users: string[], snapshot?: Uint8Array) {
      const rollup = await runBackend(snapshot);
      const standing = {};
      for (const user of users) {
        const { banned, admissions } = parse((await rollup.inspect(stringToHex(`whitelist/${user}`)))[0]);
        standing[user] = banned
          ? "banned"
          : admissions
              .map(({ policy }) => policy)
              .sort()
              .join();
      }
      return standing;
    },
    readSnapshot: () => readFile(project.snapshotFile),
  };
}
