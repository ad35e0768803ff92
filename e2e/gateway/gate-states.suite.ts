import type { connectLocalChain } from "@veilgate/devnet/internal";
import { type createGateClient, deployGate } from "@veilgate/on-chain-verification";
import { waitForReceipt } from "@veilgate/protocol/internal/chain";
import { didToId } from "@veilgate/protocol/internal/iden3";
import { type Address, parseGwei, toFunctionSelector, toHex } from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { attestationIn } from "../support/dapp.js";
import { databaseKinds, newDatabase } from "../support/databases.js";
import { startPassGate } from "../support/pass-gate.js";
import { startRpcProxy } from "../support/rpc-proxy.js";
import { testRelayer } from "./relayer.suite.js";
import type { World } from "./suite.js";

/** The gate is on a chain of its own, which has none of iden3's contracts. The tests run in order. */
export function testGateStates(world: World) {
  let chain: ReturnType<typeof connectLocalChain>;
  let gate: ReturnType<typeof createGateClient>;
  let gateway: Awaited<ReturnType<World["startShared"]>>;
  let inputBox: Address;
  let settings: Record<string, string>;
  let relayer: ReturnType<typeof privateKeyToAccount>;

  async function signIn(own = gateway) {
    const account = privateKeyToAccount(generatePrivateKey());
    const signer = { address: account.address, signMessage: (message) => account.signMessage({ message }) };
    return { policy: "sign-in", siwe: await world.siwe(own, signer) };
  }
  const open = async (own = gateway) => own.call("POST", "/v1/sessions", { json: await signIn(own) });
  const earnPass = async () => world.signIn(gateway, await signIn());
  const relay = ({ id, secret }) => gateway.call("POST", `/v1/sessions/${id}/relay`, { bearer: secret });
  const mined = ({ body }) => waitForReceipt(chain.reader, { hash: body.txHash });
  const sent = () => chain.reader.getTransactionCount({ address: relayer.address, blockTag: "pending" });
  const start = async (more: object) =>
    world.start({ ...(await newDatabase(databaseKinds.at(-1))), ...settings, ...more });

  beforeAll(async () => {
    const bare = await startPassGate(world);
    ({ chain, gate, inputBox, relayer, settings } = bare);
    gateway = await world.startShared({ ...(await newDatabase(databaseKinds.at(-1))), ...settings });
    return bare.stop;
  });

  test("a pass is relayed on a chain without iden3's contracts, and names no identity there", async () => {
    const session = await earnPass();
    const receipt = await mined(await relay(session));
    expect(attestationIn(receipt)).toMatchObject({ user: session.address, policy: "sign-in", userId: 0n });
    const { input } = await chain.reader.getTransaction({ hash: receipt.transactionHash });
    expect(input).not.toContain(didToId(session.did).toString(16));
    expect((await gateway.call("GET", "/v1/on-chain/sign-in")).brief).toBe("404 POLICY_UNKNOWN");
  });

  test("no pass with an identity is signed for a policy that the gate has wholly off chain", async () => {
    const json = { ...(await signIn()), policy: "mixed" };
    expect((await gateway.call("POST", "/v1/sessions", { json })).body).toMatchObject({
      code: "GATE_MISMATCH",
      message: expect.stringMatching(/asks other things/),
    });
  });

  test("in a pause nobody is asked to prove, no gas is spent, and a pass waits for its end", async () => {
    const [earned, shown, before] = [await earnPass(), await gateway.open(await signIn()), await sent()];
    await gate.pause();
    for (const answer of [
      await open(),
      await gateway.call("GET", shown.requestUri),
      await gateway.call("GET", "/v1/on-chain/mixed"),
    ])
      expect(answer.brief).toBe("503 GATE_PAUSED");
    expect(await gateway.read(shown)).toMatchObject({
      status: "pending",
      lastFailure: { code: "GATE_PAUSED" },
    });
    for (const _ of [1, 2])
      expect((await relay(earned)).body).toMatchObject({ code: "CONTRACT_REFUSED", field: "Paused" });
    expect(await sent()).toBe(before);
    // A token doesn't depend on the gate.
    expect((await world.signIn(gateway)).token).toEqual(expect.any(String));

    await gate.resume();
    expect((await mined(await relay(earned))).status).toBe("success");
    await gateway.succeed("GET", shown.requestUri);
    expect(await gateway.read(shown)).toMatchObject({ status: "scanned", lastFailure: null });
  });

  test("a relay that a pause overtakes is sent again once the pause has ended", async () => {
    const [earned, owner] = [await earnPass(), await chain.account("owner")];
    await chain.control.setAutomine(false);
    onTestFinished(() => chain.control.setAutomine(true));
    const first = await relay(earned);
    await owner.sendTransaction({
      to: settings.VEILGATE_GATE_ADDRESS,
      data: toFunctionSelector("pause()"),
      gas: 100_000n,
      maxFeePerGas: parseGwei("1000"),
      maxPriorityFeePerGas: parseGwei("1000"),
    });
    await chain.control.mine({ blocks: 1 });
    await chain.control.setAutomine(true);
    await expect(mined(first)).rejects.toThrow("reverted");
    const before = await sent();
    expect([(await relay(earned)).body.field, await sent()]).toEqual(["Paused", before]);

    await gate.resume();
    const second = await relay(earned);
    expect((await mined(second)).status).toBe("success");
    expect([(await relay(earned)).body, await sent()]).toEqual([second.body, before + 1]);
  });

  describe("the relayer", () => testRelayer(world, () => ({ chain, gate, settings })));

  test("a gate of version 1 is asked its version once, and the command that mends it is named", async () => {
    const rpc = await startRpcProxy(settings.VEILGATE_RPC_URL);
    let asked = 0;
    rpc.intercept = ({ id, method, params }) => {
      if (method !== "eth_call" || params[0].data !== toFunctionSelector("version()")) return undefined;
      asked++;
      return { id, result: toHex(1, { size: 32 }) };
    };
    const own = await start({ VEILGATE_RPC_URL: rpc.url });
    for (const { status, body } of [await open(own), await own.call("GET", "/v1/on-chain/mixed")])
      expect([status, body.code, body.hint]).toEqual([
        503,
        "VERSION_MISMATCH",
        expect.stringContaining("deploy --upgrade"),
      ]);
    await expect
      .poll(async () => (await own.succeed("GET", "/ready")).checks.at(-1).reason)
      .toContain("deploy --upgrade");
    expect([asked, own.log.join()]).toEqual([
      1,
      expect.stringMatching(/No pass is signed.*deploy --upgrade/),
    ]);
  });

  test("once the gate has been replaced, nobody is asked to prove for it", async () => {
    const [earned, shown, before] = [await earnPass(), await gateway.open(await signIn()), await sent()];
    await gate.handOver(await deployGate(await chain.account("owner"), { inputBox }));
    for (const { body } of [await open(), await gateway.call("GET", shown.requestUri)])
      expect(body).toMatchObject({ code: "GATE_MISMATCH", message: expect.stringMatching(/replaced by/) });
    expect([(await relay(earned)).body.field, await sent()]).toEqual(["GateReplaced", before]);
    await expect
      .poll(async () => (await gateway.succeed("GET", "/ready")).checks.at(-1).reason)
      .toMatch(/replaced/);
  });
}
