import { gateAbi } from "@veilgate/on-chain-verification";
import { createGatewayClient, toPassTypedData } from "@veilgate/protocol";
import { decodeFunctionData, parseEventLogs } from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { expect, test } from "vitest";
import { connect } from "../support/databases.js";
import type { World } from "./suite.js";

/** `rig` is that of the relayer's suite, whose chain mines only when it is told to. */
export function testBatches(world: World, rig) {
  const { earn, relay, read, mineAt, until, restart } = rig;

  /** Leaves passes waiting for their batch. A restart with the default settings then sends it. */
  async function gather(count: number) {
    await restart({ VEILGATE_BATCH_SECONDS: "300" });
    const sessions = [];
    while (sessions.length < count) {
      const session = await earn();
      expect(await relay(session)).toMatchObject({ status: 202, body: { status: "waiting" } });
      sessions.push(session);
    }
    return sessions;
  }

  async function inDatabase(work) {
    await rig.gateway().stop();
    const db = await connect(rig.env());
    await work(db).finally(() => db.destroy());
  }

  /** Changes a waiting pass in the database, and signs it again if a key is given. */
  async function rewrite({ id, pass }, change: object, key?: string) {
    const changed = { ...pass, ...change };
    if (key) changed.signature = await privateKeyToAccount(key).signTypedData(toPassTypedData(changed));
    await inDatabase((db) =>
      db
        .updateTable("gateway_relays")
        .set({ pass: JSON.stringify(changed) })
        .where("session_id", "=", id)
        .execute(),
    );
  }

  async function asOwner(call) {
    await rig.chain().control.setAutomine(true);
    await call(rig.gate());
    await rig.chain().control.setAutomine(false);
    await mineAt("1");
  }

  const statusesOf = (sessions) =>
    Promise.all(
      sessions.map((session) => read(session).then(({ status, failure }) => failure?.code ?? status)),
    );
  const untilStatuses = (sessions, expected: string[]) =>
    expect.poll(() => statusesOf(sessions), { interval: 100 }).toEqual(expected);
  const calls = () =>
    rig.offers().flatMap(({ data }) => (data ? [decodeFunctionData({ abi: gateAbi, data })] : []));

  /** It only reads, since asking again would also mend a relay that has failed. */
  async function expectInOneBatch(sessions) {
    await until(async () => {
      await mineAt("1");
      return (await statusesOf(sessions)).every((status) => status === "mined");
    });
    const hashes = new Set((await Promise.all(sessions.map(read))).map(({ txHash }) => txHash));
    expect(hashes.size).toBe(1);
    const { logs } = await rig.chain().reader.getTransactionReceipt({ hash: [...hashes][0] });
    const attested = parseEventLogs({ abi: gateAbi, eventName: "Attested", logs }).map(
      ({ args }) => args.user,
    );
    expect(attested.sort()).toEqual(sessions.map(({ pass }) => pass.user).sort());
  }

  test("waiting passes outlive their gateway, and go in one batch that lapses with the earliest, which is outbid as it was signed", async () => {
    const sessions = await gather(3);
    const deadline = sessions[1].pass.deadline - 100;
    await rewrite(sessions[1], { deadline, options: 5 }, world.settings.VEILGATE_PASS_KEY);
    expect(rig.offers()).toEqual([]);
    await restart();
    await untilStatuses(sessions, ["sent", "sent", "sent"]);
    await mineAt("10");
    await relay(sessions[0]);
    await expectInOneBatch(sessions);
    expect(new Set(rig.offers().map(({ maxFeePerGas }) => maxFeePerGas)).size).toBeGreaterThan(1);
    expect(new Set(rig.offers().map(({ nonce, data }) => `${nonce} ${data}`)).size).toBe(1);
    const [, , passes, signedUntil] = calls()[0].args;
    expect(signedUntil).toBe(BigInt(deadline));
    expect(passes.map(({ packed }) => packed.slice(-4)).sort()).toEqual(["0000", "0000", "0005"]);
  });

  test("the key signs for no pass that is banned, voided, expired, forged or another key's, and the rest lose nothing", async () => {
    const sessions = await gather(7);
    const [banned, voided, expired, forged, foreign, ...good] = sessions;
    await rewrite(expired, { deadline: expired.pass.provedAt }, world.settings.VEILGATE_PASS_KEY);
    await rewrite(forged, { user: privateKeyToAccount(generatePrivateKey()).address });
    await rewrite(foreign, {}, generatePrivateKey());
    const { chainId, policy, user, provedAt } = voided.pass;
    const times = { proved_at: new Date(provedAt * 1000), queued_at: new Date(), delete_at: new Date(9e12) };
    const voiding = { session_id: voided.id, chain_id: String(chainId), policy, address: user, signer: user };
    await inDatabase((db) =>
      db
        .insertInto("gateway_voidings")
        .values({ ...voiding, ...times, is_done: true })
        .execute(),
    );
    await asOwner((gate) => gate.ban(banned.pass.user));
    await restart();
    const refused = ["BANNED", "PASS_VOIDED", "SESSION_EXPIRED", "CONTRACT_REFUSED", "CONTRACT_REFUSED"];
    await untilStatuses(sessions, [...refused, "sent", "sent"]);
    await expectInOneBatch(good);
    expect(calls().map(({ args }) => args[2].length)).toEqual([2]);
  });

  test("a ban leaves an unmined batch to the others, under the hash that they were given", async () => {
    const [banned, ...others] = await gather(3);
    await restart();
    await untilStatuses([banned], ["sent"]);
    const { txHash } = await read(banned);
    await rig.gateway().stop();
    await rig.chain().control.dropTransaction({ hash: txHash });
    await asOwner((gate) => gate.ban(banned.pass.user));
    await restart();
    await untilStatuses([banned, ...others], ["BANNED", "sent", "sent"]);
    await expectInOneBatch([banned, ...others]);
    expect([(await read(others[0])).txHash, await rig.countMined()]).toEqual([txHash, 1]);
  });

  test.each(["is still unmined", "has reverted"])(
    "when a batch %s at its earliest pass's deadline, the others go in a new one",
    async (fate) => {
      const [stale, ...others] = await gather(3);
      await rewrite(stale, { deadline: stale.pass.deadline - 600 }, world.settings.VEILGATE_PASS_KEY);
      await restart();
      await untilStatuses([stale], ["sent"]);
      await rig.gateway().stop();
      await mineAt(fate === "has reverted" ? "1" : "10", 400);
      await restart();
      await untilStatuses([stale], [fate === "has reverted" ? "CONTRACT_REFUSED" : "SESSION_EXPIRED"]);
      await expectInOneBatch(others);
    },
  );

  test("in a pause each pass gets the gate's refusal, which costs no gas and no limit", async () => {
    const sessions = await gather(2);
    await asOwner((gate) => gate.pause());
    await restart({ VEILGATE_RELAYS_PER_HOUR: "2" });
    await untilStatuses(sessions, ["CONTRACT_REFUSED", "CONTRACT_REFUSED"]);
    expect(rig.offers()).toEqual([]);
    await asOwner((gate) => gate.resume());
    for (const session of sessions) expect((await relay(session)).brief).toBe("200 ok");
  });

  test("the client of a pass that waits is told that the funds have run out, and may ask again", async () => {
    const { address } = privateKeyToAccount(rig.env().VEILGATE_RELAYER_KEY);
    await restart({ VEILGATE_BATCH_SECONDS: "2", VEILGATE_RELAYS_PER_HOUR: "1" });
    const [session, client] = [await earn(), createGatewayClient(rig.gateway().url)];
    await rig.chain().control.setBalance({ address, value: 0n });
    await expect(client.relay(session)).rejects.toThrow("out of funds");
    await rig.chain().control.setBalance({ address, value: 10n ** 18n });
    expect([200, 202]).toContain((await relay(session)).status);
  });

  test("by default, the passes that arrive while one is being sent share a batch", async () => {
    const [first, ...later] = [await earn(), await earn(), await earn()];
    const rpc = rig.rpc();
    const noteOffers = rpc.intercept;
    const checked = new Set<string>();
    let answers: Promise<{ status: number; body: object }[]>;
    rpc.intercept = async (call) => {
      noteOffers(call);
      if (call.method === "eth_estimateGas") checked.add(call.params[0].data);
      if (call.method !== "eth_sendRawTransaction" || answers) return;
      answers = Promise.all(later.map(relay));
      await until(() => checked.size === 3);
      // A sign-in waits for the same reads of the bans as those two do, and then takes longer.
      await earn();
    };
    expect((await relay(first)).status).toBe(200);
    const [second, third] = await answers;
    expect([second.status, second.body]).toEqual([200, third.body]);
    expect(calls().map(({ functionName }) => functionName)).toEqual(["admitWithPass", "admitBatch"]);
  });
}
