import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import type { LocalChain, RollupApplication } from "@veilgate/devnet";
import {
  connectLocalChain,
  deployApplication,
  developmentKey,
  installInputBox,
  startAnvil,
  startLocalNode,
} from "@veilgate/devnet/internal";
import {
  createGateClient,
  deployGate,
  type GateClient,
  planUpgrade,
  type SnapshotRecord,
} from "@veilgate/on-chain-verification";
import { periodsBefore, readGateHistory } from "@veilgate/on-chain-verification/internal";
import {
  type AdmittedCount,
  admitWithPass,
  createRollupClient,
  inputBoxAbi,
  type PassHolder,
  packPass,
  type SigningClient,
  toPassTypedData,
} from "@veilgate/protocol";
import { MAX_BATCHED_PASSES, toBatchTypedData } from "@veilgate/protocol/internal/gate";
import { createSnapshot, DEFAULT_MAX_BYTES } from "@veilgate/whitelist/snapshot";
import { type Address, keccak256, slice, toHex, zeroHash } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { checkout } from "../common.js";

const [IN_SNAPSHOT, CARRIED] = [100_000, 100];
const POLICY = { policy: "members", revision: 1 };
const CHAIN_ID = 31_337;
const signer = privateKeyToAccount(developmentKey("gateway/signer"));

/**
 * The gas of an upgrade that keeps its gate, with 100,000 admissions in its snapshot and 100 after it: the new
 * application with its Authority, the start of the move, and the carried inputs. The new backend must then have them all.
 */
export async function upgrade100k(): Promise<number> {
  const scratch = await mkdtemp(path.join(tmpdir(), "veilgate-bench-"));
  const anvil = await startAnvil(0);
  try {
    const chain = connectLocalChain(anvil.url);
    const owner = await chain.account("owner");
    const gate = await deployGate(owner, { inputBox: await installInputBox(chain) });
    const client = createGateClient(owner, gate);
    const newApplication = (machine: string): Promise<RollupApplication> =>
      deployApplication(chain, owner, {
        validator: owner.account.address,
        templateHash: keccak256(toHex(machine)),
        epochLength: 1n,
      });
    await client.bindApplication((await newApplication("first")).application);
    await client.setPassSigner(signer.address);
    const hashes = { passDigest: keccak256("0x01"), nullifierScope: keccak256("0x02") };
    const terms = { ...hashes, roles: [], outputs: [], anyOf: [], optionNames: "" };
    await client.pinTerms(POLICY.policy, 86_400, [], terms);

    await admitInBatches(client, gate);
    const file = path.join(scratch, "bench.snapshot");
    const snapshot = await takeSnapshot(chain, gate, file);
    for (let id = IN_SNAPSHOT; id < IN_SNAPSHOT + CARRIED; id++) await admitOne(owner, gate, personOf(id));

    const before = await chain.reader.getBlockNumber({ cacheTime: 0 });
    const app = await newApplication("second");
    for (const step of await planUpgrade(chain.reader, { gate, application: app.application, snapshot }))
      await step.run(owner);
    const gas = await gasSince(chain, before);
    await requireEveryone(chain, owner, app, { VEILGATE_GATE_ADDRESS: gate, VEILGATE_SNAPSHOT: file });
    return gas;
  } finally {
    await anvil.stop();
    await rm(scratch, { recursive: true });
  }
}

function personOf(id: number): PassHolder {
  const hash = keccak256(toHex(id));
  const provedAt = Math.floor(Date.now() / 1000) - 60;
  return { user: slice(hash, 0, 20), nullifier: BigInt(slice(hash, 1)), provedAt, expiresAt: 0, options: 0 };
}

async function admitInBatches(client: GateClient, gate: Address): Promise<void> {
  const deadline = BigInt(Math.floor(Date.now() / 1000) + 3600);
  for (let first = 0; first < IN_SNAPSHOT; first += MAX_BATCHED_PASSES) {
    const length = Math.min(MAX_BATCHED_PASSES, IN_SNAPSHOT - first);
    const passes = Array.from({ length }, (_, at) => packPass(personOf(first + at)));
    const batch = { ...POLICY, chainId: CHAIN_ID, gate, passes, deadline };
    const signature = await signer.signTypedData(toBatchTypedData(batch));
    await client.admitBatch(POLICY.policy, POLICY.revision, passes, deadline, signature);
  }
}

async function admitOne(
  payer: SigningClient,
  gate: Address,
  { user, provedAt, nullifier }: PassHolder,
): Promise<void> {
  const person = { user, provedAt, userId: "0", nullifier: String(nullifier) };
  const pass = { ...POLICY, ...person, chainId: CHAIN_ID, gate, deadline: provedAt + 3600 };
  await admitWithPass(payer, { ...pass, signature: await signer.signTypedData(toPassTypedData(pass)) });
}

async function takeSnapshot({ reader }: LocalChain, gate: Address, file: string): Promise<SnapshotRecord> {
  const history = await readGateHistory(reader, { gate });
  const { application, blockNumber } = history;
  const end = { application, nextIndex: BigInt(history.inputBlocks.length), maxBytes: DEFAULT_MAX_BYTES };
  const origin = { ...end, chainId: CHAIN_ID, gate, block: blockNumber };
  const { bytes, hash, header } = createSnapshot({ ...origin, periods: periodsBefore(history, end) });
  await writeFile(file, bytes);
  const counts = { inputCount: BigInt(header.inputCount), nextIndex: end.nextIndex };
  return { hash, stateHash: zeroHash, blockNumber, ...counts, maxBytes: BigInt(end.maxBytes) };
}

async function gasSince({ reader }: LocalChain, before: bigint): Promise<number> {
  let gas = 0n;
  for (let block = await reader.getBlockNumber({ cacheTime: 0 }); block > before; block--)
    gas += (await reader.getBlock({ blockNumber: block })).gasUsed;
  return Number(gas);
}

async function requireEveryone(
  chain: LocalChain,
  validator: SigningClient,
  app: RollupApplication,
  env: Record<string, string>,
): Promise<void> {
  const bundle = path.join(checkout, "backend/dist/index.js");
  const backend = { bundle, env: { ...env, VEILGATE_POLICY: POLICY.policy } };
  const node = await startLocalNode({ chain, app, validator, backend, port: 0 });
  try {
    const rollup = createRollupClient({ ...node, contracts: app }, { pollingInterval: 50 });
    await rollup.waitForInput(await lastInputOf(chain, app));
    const { count } = await rollup.inspect<AdmittedCount>(`admitted/${POLICY.policy}`);
    if (count !== IN_SNAPSHOT + CARRIED) throw new Error(`The new backend has ${count} admissions.`);
  } finally {
    await node.stop();
  }
}

async function lastInputOf({ reader }: LocalChain, { application }: RollupApplication): Promise<bigint> {
  const filter = { abi: inputBoxAbi, eventName: "InputAdded", args: { appContract: application } } as const;
  return BigInt((await reader.getContractEvents({ ...filter, fromBlock: 0n })).length - 1);
}
