import { setTimeout as sleep } from "node:timers/promises";
import { gateAbi } from "@veilgate/on-chain-verification";
import { privateKeyToAccount } from "viem/accounts";
import { beforeAll, expect, onTestFinished, vi } from "vitest";
import { databaseKinds, newDatabase, withClockAhead } from "../support/databases.js";
import { useGatewayWorld } from "../support/gateway-world.js";
import { startPassGate } from "../support/pass-gate.js";
import { NO_LIMITS } from "./hosted-rpc.js";
import { type Run, testSeeds } from "./runner.js";

const VISITORS = 4;
/** Less than a pass's 15 minutes, so that every pass must get through. */
const MOST_SKIPPED_MS = 600_000;
const world = useGatewayWorld();
let bare: Awaited<ReturnType<typeof startPassGate>>;

beforeAll(async () => {
  bare = await startPassGate(world);
  return bare.stop;
});

/** Until the test ends, both clocks run 20 times as fast. Timers stay real, since a gateway's jobs would otherwise spin. */
function hurryClocks(onEnd: () => void) {
  const [dateNow, steadyNow] = [Date.now, performance.now.bind(performance)];
  let skippedMs = 0;
  Date.now = () => dateNow() + skippedMs;
  const steady = vi.spyOn(performance, "now").mockImplementation(() => steadyNow() + skippedMs);
  const ticker = setInterval(() => {
    if (skippedMs < MOST_SKIPPED_MS) skippedMs += 475;
    else onEnd();
  }, 25);
  onTestFinished(() => {
    clearInterval(ticker);
    steady.mockRestore();
    Date.now = dateNow;
  });
}

testSeeds("relays", { chain: () => bare.chain }, async (run) => {
  const replicas = [];
  // They stop before the chain is put back, or they would send their relays again.
  await relayAll(run, replicas).finally(() => Promise.all(replicas.map(({ stop }) => stop())));
});

async function relayAll({ random, rpc }: Run, replicas: Awaited<ReturnType<typeof world.start>>[]) {
  const { reader } = bare.chain;
  const { limits } = rpc;
  rpc.limits = NO_LIMITS;
  const database = await withClockAhead(await newDatabase(databaseKinds.at(-1)));
  // A cancellation's tip lifts the node's estimate, and under the default cap a new pass would be refused.
  const env = { ...database, ...bare.settings, VEILGATE_RPC_URL: rpc.url, VEILGATE_MAX_FEE_GWEI: "1000" };
  replicas.push(await world.start(env));
  if (env.DATABASE_URL && random.chance(0.4)) replicas.push(await world.start(env));
  const sessions = [];
  while (sessions.length < VISITORS) {
    const visitor = privateKeyToAccount(random.hex(32));
    const signer = { address: visitor.address, signMessage: (message) => visitor.signMessage({ message }) };
    sessions.push(
      await world.signIn(replicas[0], { policy: "sign-in", siwe: await world.siwe(replicas[0], signer) }),
    );
  }
  const ask = (method: string, { id, secret }) =>
    random.pick(replicas).call(method, `/v1/sessions/${id}/relay`, { bearer: secret });

  /** Asks only until the relayer has the pass. From then on it must get through by itself. */
  async function submit(session) {
    do {
      const { brief } = await ask("POST", session);
      rpc.events.push(`relay for ${session.address}: ${brief}`);
      expect(brief).toMatch(/^200 ok$|^503 (CHAIN_UNAVAILABLE|RELAY_FAILED)$/);
    } while ((await ask("GET", session)).status === 404);
  }
  async function follow(session) {
    for (; ; await sleep(100)) {
      const { body } = await ask("GET", session);
      expect(body.status, JSON.stringify(body)).toMatch(/waiting|sent|mined/);
      if (body.status === "mined") return body.txHash;
    }
  }

  rpc.limits = limits;
  hurryClocks(() => (rpc.limits = NO_LIMITS));
  await Promise.all(sessions.map(submit));
  if (random.chance(0.4)) {
    await replicas.shift().stop();
    replicas.push(await world.start(env));
  }
  await Promise.all(sessions.map(follow));

  // A reorganisation may have undone what was reported, and the relayer's next look must notice.
  rpc.limits = NO_LIMITS;
  await rpc.settle();
  await expect
    .poll(
      async () => {
        const reported = await Promise.all(
          sessions.map(async (session) => `${session.address} ${(await ask("GET", session)).body.txHash}`),
        );
        const filter = {
          address: env.VEILGATE_GATE_ADDRESS,
          abi: gateAbi,
          eventName: "Attested",
          fromBlock: 0n,
        };
        const attested = (await reader.getContractEvents(filter)).map(
          ({ args, transactionHash }) => `${args.user} ${transactionHash}`,
        );
        return [reported.filter((each) => !attested.includes(each)), attested.length];
      },
      { interval: 100 },
    )
    .toEqual([[], VISITORS]);
}
