import {
  type Anvil,
  connectLocalChain,
  didOfAccount,
  LOCAL_CHAIN_ID,
  startAnvil,
} from "@veilgate/devnet/internal";
import { transact } from "@veilgate/protocol";
import { didToId } from "@veilgate/protocol/internal/iden3";
import type { ChainQuestion } from "@veilgate/verifier";
import { type ChainReader, createChainReader } from "@veilgate/verifier/chain";
import { type Address, http, parseAbi } from "viem";
import { afterAll, expect, test } from "vitest";
import { deployIden3 } from "../packages/devnet/src/chain/iden3-contracts.js";
import { startRelay } from "./support/servers.js";

const abi = parseAbi([
  "function transitStateGeneric(uint256 id, uint256 from, uint256 to, bool isGenesis, uint256 method, bytes params)",
  "function getGISTRoot() view returns (uint256)",
]);

const running: Anvil[] = [];
afterAll(() => Promise.all(running.map((anvil) => anvil.stop())));

async function startChain() {
  const anvil = await startAnvil(0);
  running.push(anvil);
  return connectLocalChain(anvil.url);
}

/** A chain with iden3's contracts, on which one issuer has published the states 11 and then 12. */
async function startWithStates(issuerName: string) {
  const chain = await startChain();
  const contracts = await deployIden3(await chain.account("deployer"));
  const address = contracts.state;
  const issuer = await chain.account(issuerName);
  const id = didToId(didOfAccount(issuer.account.address));
  async function publish(from: bigint, to: bigint) {
    const args = [id, from, to, from === 0n, 1n, "0x"];
    await transact(issuer, { address, abi, functionName: "transitStateGeneric", args });
    const root = await chain.reader.readContract({ address, abi, functionName: "getGISTRoot" });
    return { root, at: Number((await chain.reader.getBlock()).timestamp) };
  }
  const first = await publish(0n, 11n);
  await chain.control.increaseTime({ seconds: 100 });
  const second = await publish(11n, 12n);
  const options = { rpcUrl: chain.url, chainId: LOCAL_CHAIN_ID, stateAddress: address };
  return { ...chain, contracts, id, first, second, publish, options };
}

const [home, away] = await Promise.all([startWithStates("ann"), startWithStates("bo")]);
await http(away.url)({}).request({ method: "anvil_setChainId", params: [31338] });
const networks = { "local:dev": home.options, "local:away": { ...away.options, chainId: 31338 } };

const stateOf = (id: bigint, state: bigint, network = "local:dev") =>
  ({ kind: "state", network, id, state }) as const;
const rootOf = (root: bigint, network = "local:dev") => ({ kind: "gistRoot", network, root }) as const;
const ask = async (reader: ChainReader, ...questions: ChainQuestion[]) =>
  (await reader.read(questions)).facts.map(({ answer }) => answer);

test("the State contract's word on states and roots", async () => {
  const reader = createChainReader({ networks });
  const { id, first, second } = home;
  const states = [
    stateOf(id, 12n),
    stateOf(id, 11n),
    stateOf(id, 0n),
    stateOf(id, 99n),
    stateOf(away.id, 12n),
  ];
  expect(await ask(reader, ...states)).toEqual([
    { status: "latest" },
    { status: "replaced", replacedAt: second.at },
    { status: "replaced", replacedAt: first.at },
    { status: "unknown" },
    { status: "unpublished" },
  ]);
  expect(await ask(reader, rootOf(second.root), rootOf(first.root), rootOf(99n))).toEqual([
    { status: "latest" },
    { status: "replaced", replacedAt: second.at },
    { status: "unknown" },
  ]);
});

test("each question goes to the chain that it names", async () => {
  const reader = createChainReader({ networks });
  const answers = await ask(
    reader,
    rootOf(home.second.root),
    rootOf(home.second.root, "local:away"),
    stateOf(away.id, 12n),
    stateOf(away.id, 12n, "local:away"),
  );
  expect(answers.map(({ status }) => status)).toEqual(["latest", "unknown", "unpublished", "latest"]);
});

test("an RPC of another chain is unavailable, though it has a State contract at that address", async () => {
  expect(away.contracts.state).toBe(home.contracts.state);
  const reader = createChainReader({ networks: { "local:dev": away.options } });
  const reason = "the RPC serves chain 31338, not 31337";
  expect(await ask(reader, stateOf(home.id, 12n))).toEqual([{ status: "unavailable", reason }]);
  expect(await reader.probe()).toEqual([{ network: "local:dev", ok: false, reason }]);
});

test.each<[string, Address]>([
  ["an account with no code", `0x${"1".repeat(40)}`],
  ["another contract", home.contracts.verifier],
])("%s in the State contract's place is unavailable", async (_name, stateAddress) => {
  const reader = createChainReader({ networks: { "local:dev": { ...home.options, stateAddress } } });
  const answers = await ask(reader, stateOf(home.id, 12n), rootOf(home.second.root));
  expect(answers.map(({ status }) => status)).toEqual(["unavailable", "unavailable"]);
});

test("a replacement is seen once the cache has run out", async () => {
  const chain = await startWithStates("cy");
  let now = 0;
  const reader = createChainReader({ networks: { "local:dev": chain.options }, clock: () => now });
  const question = stateOf(chain.id, 12n);
  await ask(reader, question);
  const { at } = await chain.publish(12n, 13n);
  expect(await ask(reader, question)).toEqual([{ status: "latest" }]);
  now = 3000;
  expect(await ask(reader, question)).toEqual([{ status: "replaced", replacedAt: at }]);
});

test("a chain goes away and comes back, and the other is read all along", async () => {
  const chain = await startWithStates("di");
  const relay = await startRelay(chain.url);
  const relayed = { ...chain.options, rpcUrl: relay.url };
  const reader = createChainReader({ networks: { ...networks, "local:dev": relayed }, cacheMs: 0 });
  const statuses = async () =>
    (await ask(reader, stateOf(chain.id, 12n), stateOf(away.id, 12n, "local:away"))).map(
      ({ status }) => status,
    );
  const health = async () => (await reader.probe()).map(({ ok }) => ok);
  expect(await statuses()).toEqual(["latest", "latest"]);

  const state = await chain.control.dumpState();
  relay.set("down");
  expect(await statuses()).toEqual(["unavailable", "latest"]);
  expect(await health()).toEqual([false, true]);

  // Back, but like a node that has not synced yet.
  await chain.control.request({ method: "anvil_reset", params: [] });
  relay.set("up");
  expect(await statuses()).toEqual(["unavailable", "latest"]);
  await chain.control.loadState({ state });
  expect(await statuses()).toEqual(["latest", "latest"]);
  expect(await health()).toEqual([true, true]);
});
