import { readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import {
  connectLocalChain,
  deployIden3,
  type LocalChain,
  startAnvil,
  startLocalNode,
} from "@veilgate/devnet";
import {
  admitWithPass,
  createRollupClient,
  inputBoxAbi,
  inputIndexOf,
  toPassTypedData,
} from "@veilgate/protocol";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { afterAll, beforeAll } from "vitest";
import { runCommand } from "./in-process.js";
import { AGE, createProject, queryOf } from "./projects.js";
import { startRpcProxy } from "./rpc-proxy.js";
import { checkout } from "./stack.js";

export const NETWORK = "base-sepolia";
export const CHAIN_ID = 84_532;
export const ISSUER = "did:iden3:privado:main:2ScZb3eQtQXJCmZSznRbE7rpL333NHiRFSF2FVABZz";
/** It stands in the path of the operator's RPC, as a provider's key does. */
export const RPC_KEY = "k3yOfTheOperator0123456789";
export const machine = (number: number) => `0x${`${number}`.repeat(64)}`;

const adult = queryOf(AGE, { birthday: { $minAge: 18 } });
export const policies = {
  adult: { validFor: "90d", queries: [adult] },
  unique: {
    validFor: "90d",
    onePerPerson: true,
    queries: [{ ...adult, circuitId: "credentialAtomicQueryV3" }],
  },
};

/** A chain that starts then sees no change of day, which would move each `$minAge` cut-off. */
export const lastMidnight = () => new Date().setUTCHours(0, 0, 0, 0) / 1000;

export function newKey() {
  const key = generatePrivateKey();
  return { key, ...privateKeyToAccount(key) };
}

/** An anvil that passes for Base Sepolia, with iden3's contracts and none of Cartesi's, for the tests of one file. */
export function useDeployWorld(iden3Options = {}) {
  const stops: (() => Promise<unknown>)[] = [];
  const world = {
    chain: undefined as unknown as LocalChain,
    iden3: undefined as unknown as Awaited<ReturnType<typeof deployIden3>>,
    proxy: undefined as unknown as Awaited<ReturnType<typeof startRpcProxy>>,
    stops,
    newProject,
  };
  beforeAll(async () => {
    const anvil = await startAnvil(0, { chainId: CHAIN_ID, timestamp: lastMidnight() });
    stops.push(anvil.stop);
    world.chain = connectLocalChain(anvil.url, CHAIN_ID);
    world.iden3 = await deployIden3(await world.chain.accountOf(newKey().address), iden3Options);
    world.proxy = await startRpcProxy(anvil.url);
  });
  afterAll(async () => {
    for (const stop of stops.toReversed()) await stop();
  });

  /** A project with a funded owner of its own. */
  async function newProject() {
    const { chain, iden3, proxy } = world;
    const folder = await createProject({ name: "The Club", policies });
    const [owner, passSigner, claimer] = [newKey(), newKey(), newKey()];
    const ownerClient = await chain.accountOf(owner.address);
    const file = path.join(folder, "deployments", `${NETWORK}.json`);
    const network = {
      rpcUrl: `${proxy.url}/v2/${RPC_KEY}`,
      publicRpcUrl: chain.url,
      verifier: iden3.verifier,
      validators: Object.values(iden3.validators),
      passSigner: passSigner.address,
      claimer: claimer.address,
      epochLength: 1,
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
      /** Admits `user` on a pass for the person of that nullifier. Gives the backend's refusal, if any. */
      async attest({ rollup }, user: string, nullifier: string, later = 0) {
        const { gate } = (await project.read()).deployment.contracts;
        const now = Number((await chain.reader.getBlock()).timestamp);
        const terms = { chainId: CHAIN_ID, gate, policy: "unique", revision: 1, userId: "7" };
        const pass = { ...terms, user, nullifier, provedAt: now + later, deadline: now + 900 };
        const signature = await passSigner.signTypedData(toPassTypedData(pass));
        const receipt = await admitWithPass(ownerClient, { ...pass, signature });
        return (await rollup.waitForInput(inputIndexOf(receipt))).refusal?.code;
      },
      /** A local rollup node with the sample backend, for the file's application. It has caught up. */
      async startNode(trusted?: string) {
        const { application: app, deployment } = await project.read();
        const { gate, inputBox, application } = deployment.contracts;
        const node = await startLocalNode({
          chain,
          app: { ...app, application, epochLength: BigInt(app.epochLength) },
          validator: await chain.accountOf(app.claimer),
          backend: {
            bundle: path.join(checkout, "backend/dist/index.js"),
            env: { VEILGATE_GATE_ADDRESS: trusted ?? gate, VEILGATE_POLICY: "unique" },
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
        await rollup.waitForInput((await chain.reader.getContractEvents(inputs)).at(-1).args.index);
        return {
          ...node,
          rollup,
          urls: { rollupRpc: node.rollupRpc, inspect: new URL("/inspect", node.inspect).href },
        };
      },
    };
    await project.configure();
    return project;
  }

  return world;
}

/** Lets `count` transactions reach the chain. The answer to the last is lost, and the RPC is down from then on. */
export function cutAfter(proxy, count: number) {
  let left = count;
  proxy.intercept = async ({ id, method }, forward) => {
    if (left > 0 && method !== "eth_sendRawTransaction") return undefined;
    if (left > 1) {
      left--;
      return undefined;
    }
    if (left-- === 1) await forward();
    return { jsonrpc: "2.0", id, error: { code: -32_000, message: "down" } };
  };
}

/** Has the RPC give every account's count as it first gave it, as a node does that lags behind its receipts. */
export function staleCounts() {
  const counts = new Map<string, string>();
  return async ({ id, method, params }, forward) => {
    // It would give the true nonce.
    if (method === "eth_fillTransaction")
      return { id, error: { code: -32_601, message: "Method not found" } };
    if (method !== "eth_getTransactionCount") return undefined;
    if (!counts.has(params[0])) counts.set(params[0], (await forward()).result);
    return { id, result: counts.get(params[0]) };
  };
}
