import { copyFile, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import type { LocalChain } from "@veilgate/devnet";
import {
  connectLocalChain,
  deployIden3,
  developmentKey,
  startAnvil,
  startLocalNode,
} from "@veilgate/devnet/internal";
import { gateAbi } from "@veilgate/on-chain-verification";
import {
  admitWithPass,
  createRollupClient,
  inputBoxAbi,
  inputIndexOf,
  sendInput,
  toPassTypedData,
} from "@veilgate/protocol";
import { encodeFunctionData } from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { afterAll, beforeAll, expect } from "vitest";
import { documentsAbi } from "../riscv/script.js";
import { measureGas } from "./faulty-rpc.js";
import { runCommand } from "./in-process.js";
import { AGE, createProject, queryOf, scratchFolder } from "./projects.js";
import { startRpcProxy } from "./rpc-proxy.js";
import { checkout } from "./stack.js";

export const NETWORK = "base-sepolia";
export const CHAIN_ID = 84_532;
export const ISSUER = "did:iden3:privado:main:2ScZb3eQtQXJCmZSznRbE7rpL333NHiRFSF2FVABZz";
/** It stands in the path of the operator's RPC, as a provider's key does. */
export const RPC_KEY = "k3yOfTheOperator0123456789";
export const actionsOf = ({ stdout }) => JSON.parse(stdout).steps.map(({ action }) => action);
export const machine = (number: number) => `0x${`${number}`.repeat(64)}`;

const adult = queryOf(AGE, { birthday: { $minAge: 18 } });
export const policies = {
  adult: { validFor: "90d", followCredential: false, queries: [adult] },
  unique: {
    validFor: "90d",
    followCredential: false,
    onePerPerson: true,
    queries: [{ ...adult, circuitId: "credentialAtomicQueryV3" }],
  },
};

/** A chain that starts then sees no change of day, which would move each `$minAge` cut-off. */
export const lastMidnight = () => new Date().setUTCHours(0, 0, 0, 0) / 1000;

const FINALITY_BLOCKS = 64;
/** It is the same in every run, so that iden3's contracts come from the cache, at the same addresses. */
const IDEN3_DEPLOYER = "0x0000000000000000000000000000000000001de3";

export function newKey(key = generatePrivateKey()) {
  return { key, ...privateKeyToAccount(key) };
}

/** An anvil that passes for Base Sepolia, with iden3's contracts and none of Cartesi's, for the tests of one file. */
export function useDeployWorld(iden3Options = {}, timestamp = lastMidnight()) {
  const stops: (() => Promise<unknown>)[] = [];
  const world = {
    chain: undefined as unknown as LocalChain,
    iden3: undefined as unknown as Awaited<ReturnType<typeof deployIden3>>,
    proxy: undefined as unknown as Awaited<ReturnType<typeof startRpcProxy>>,
    /** anvil is idle, unlike a real chain. With this set, it goes on once it has been asked for its finalized block. */
    isBusy: false,
    stops,
    newProject,
  };
  beforeAll(async () => {
    const anvil = await startAnvil(0, { chainId: CHAIN_ID, timestamp });
    stops.push(anvil.stop);
    world.chain = connectLocalChain(anvil.url, CHAIN_ID);
    world.iden3 = await deployIden3(await world.chain.accountOf(IDEN3_DEPLOYER), iden3Options);
    const busyChain = await startRpcProxy(anvil.url);
    busyChain.intercept = async ({ params }, forward) => {
      if (!world.isBusy || params?.[0] !== "finalized") return undefined;
      return forward().finally(() => world.chain.control.mine({ blocks: FINALITY_BLOCKS }));
    };
    world.proxy = await startRpcProxy(busyChain.url);
  });
  afterAll(async () => {
    for (const stop of stops.toReversed()) await stop();
  });

  /** A project with a funded owner of its own. */
  async function newProject(keyOf = (_role: string) => newKey()) {
    const { chain, iden3, proxy } = world;
    const folder = await createProject({ name: "The Club", policies });
    const [owner, passSigner, claimer, roller] = ["owner", "signer", "claimer", "roller"].map(keyOf);
    const ownerClient = await chain.accountOf(owner.address);
    const file = path.join(folder, "deployments", `${NETWORK}.json`);
    const network = {
      rpcUrl: `${proxy.url}/v2/${RPC_KEY}`,
      publicRpcUrl: chain.url,
      verifier: iden3.verifier,
      validators: Object.values(iden3.validators),
      passSigner: passSigner.address,
      claimer: claimer.address,
      roller: roller.address,
      epochLength: 1,
      unhostedContexts: true,
    };
    const writeJson = (name: string, json: object) =>
      writeFile(path.resolve(folder, name), JSON.stringify(json));
    const project = {
      folder,
      file,
      owner,
      ownerClient,
      passSigner,
      claimer,
      roller,
      network,
      writeJson,
      /** Until the next call, networks.json has these changes. */
      configure: (change = {}) => writeJson("networks.json", { [NETWORK]: { ...network, ...change } }),
      read: async () => JSON.parse(await readFile(file, "utf8")),
      sent: () => chain.reader.getTransactionCount({ address: owner.address }),
      run: (args: string[], env = {}) =>
        runCommand(folder, [...args, `--network=${NETWORK}`], {
          VEILGATE_RPC_URL: undefined,
          VEILGATE_OWNER_KEY: owner.key,
          VEILGATE_ISSUER_DID: ISSUER,
          ...env,
        }),
      /** `deploy` must fail with this message, having sent nothing and shown no key. */
      async expectRefusal(message: RegExp, args: string[], env = {}) {
        const before = await project.sent();
        const { code, stdout, stderr } = await project.run(["deploy", ...args], env);
        expect([code, stderr]).toEqual([1, expect.stringMatching(message)]);
        expect(await project.sent()).toBe(before);
        for (const secret of [RPC_KEY, owner.key.slice(2)]) expect(stdout + stderr).not.toContain(secret);
      },
      deployMeasured: (...args: string[]) =>
        measureGas(world, () => project.run(["deploy", ...args, "--json"])),
      /** Each of doctor's checks, with its findings as lines of status, message and fix. */
      async examine(env = {}): Promise<Record<string, string>> {
        const { code, stdout, stderr } = await project.run(["doctor", "--json"], env);
        for (const secret of [RPC_KEY, owner.key.slice(2), developmentKey("owner").slice(2)])
          expect(stdout + stderr).not.toContain(secret);
        const { healthy, findings } = JSON.parse(stdout || stderr);
        expect(code).toBe(healthy ? 0 : 1);
        const lines = {};
        for (const { check, status, message, fix } of findings) {
          expect(Boolean(fix), message).toBe(status === "fail" || status === "warn");
          lines[check] = `${lines[check] ?? ""}${status} ${message} ${fix ?? ""}\n`;
        }
        return lines;
      },
      /** Admits `user` on a pass for the person of that nullifier. Gives the backend's refusal, if any. */
      async attest({ rollup }, user: string, nullifier: string, later = 0, signer = passSigner) {
        const { gate } = (await project.read()).deployment.contracts;
        const now = Number((await chain.reader.getBlock()).timestamp);
        const status = { address: gate, abi: gateAbi, functionName: "getStatus", args: ["unique"] };
        const { revision } = await chain.reader.readContract(status);
        const terms = { chainId: CHAIN_ID, gate, policy: "unique", revision, userId: "0" };
        const pass = { ...terms, user, nullifier, provedAt: now + later, deadline: now + 900 };
        const signature = await signer.signTypedData(toPassTypedData(pass));
        const receipt = await admitWithPass(ownerClient, { ...pass, signature });
        return (await rollup.waitForInput(inputIndexOf(receipt))).refusal?.code;
      },
      snapshotFile: path.join(folder, "snapshots", `${NETWORK}.snapshot`),
      /** The variables of the machine that the last `deploy --upgrade` asks for. It keeps its own copy of the snapshot. */
      async build() {
        const { nextGate, deployment } = await project.read();
        const copy = path.join(await scratchFolder(), "snapshot");
        await copyFile(project.snapshotFile, copy);
        return { VEILGATE_GATE_ADDRESS: nextGate ?? deployment.contracts.gate, VEILGATE_SNAPSHOT: copy };
      },
      /** A local rollup node with the sample backend, by default for the file's application. It has caught up. */
      async startNode(env = {}, record?: object) {
        const { application: recorded, deployment } = await project.read();
        const { gate, inputBox } = deployment.contracts;
        const app = record ?? recorded;
        const application = app.address;
        const node = await startLocalNode({
          chain,
          inputBox,
          app: { ...app, application, epochLength: BigInt(app.epochLength) },
          validator: await chain.accountOf(app.claimer),
          backend: {
            bundle: path.join(checkout, "backend/dist/index.js"),
            env: { VEILGATE_GATE_ADDRESS: gate, VEILGATE_POLICY: "unique", ...env },
          },
          port: 0,
        });
        stops.push(node.stop);
        const rollup = createRollupClient(
          { ...node, contracts: { application } },
          { pollingInterval: 50, timeoutMs: 60_000 },
        );
        const inputs = {
          address: inputBox,
          abi: inputBoxAbi,
          args: { appContract: application },
          fromBlock: 0n,
        };
        const catchUp = async () => {
          const last = (await chain.reader.getContractEvents(inputs)).at(-1);
          if (last) await rollup.waitForInput(last.args.index);
        };
        await catchUp();
        return {
          ...node,
          rollup,
          catchUp,
          /** The backend's refusal of one of the sample's actions by this account, if any. */
          async act(user: string, functionName: string, ...args: unknown[]) {
            const payload = encodeFunctionData({ abi: documentsAbi, functionName, args });
            const receipt = await sendInput(await chain.accountOf(user), { inputBox, application }, payload);
            return (await rollup.waitForInput(inputIndexOf(receipt))).refusal?.code;
          },
          urls: { rollupRpc: node.rollupRpc, inspect: new URL("/inspect", node.inspect).href },
        };
      },
    };
    await project.configure();
    return project;
  }

  return world;
}
