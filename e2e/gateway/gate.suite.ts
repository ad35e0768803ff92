import {
  createGateClient,
  deployGate,
  gateAbi,
  passDigestOf,
  registerPolicy,
} from "@veilgate/on-chain-verification";
import { admit, admitWithPass, inputIndexOf, packPass, toPassTypedData } from "@veilgate/protocol";
import { toBatchTypedData, toPassStruct } from "@veilgate/protocol/internal/gate";
import { didToId, linksToUri } from "@veilgate/protocol/internal/iden3";
import { maxUint32, toHex, zeroAddress, zeroHash } from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { beforeAll, describe, expect, test } from "vitest";
import { nextSecond } from "../support/chain-world.js";
import { outcome, reverted } from "../support/dapp.js";
import { databaseKinds, newDatabase } from "../support/databases.js";
import type { World } from "./suite.js";

/** It changes the gate's signer and the chain's clock, so it must be the last to use its world. */
export function testGate(world: World) {
  const database = () => newDatabase(databaseKinds.at(-1));
  let gateway: Awaited<ReturnType<typeof world.startShared>>;
  let gate: ReturnType<typeof createGateClient>;
  let stranger: typeof world.stack.owner;
  let signer: ReturnType<typeof privateKeyToAccount>;

  const newAccount = () => {
    const account = privateKeyToAccount(generatePrivateKey());
    return { ...account, signMessage: (message: string) => account.signMessage({ message }) };
  };
  const passFor = async (account, policy = "sign-in", name = "ada", from = gateway) =>
    (await world.signIn(from, { policy, siwe: await world.siwe(from, account) }, name)).pass;
  const send = (pass) => admitWithPass(stranger, pass);
  const call = (pass) =>
    world.stack.chain.reader.simulateContract({
      address: pass.gate,
      abi: gateAbi,
      functionName: "admitWithPass",
      args: [toPassStruct(pass), pass.signature],
    });
  const resigned = async (pass, by = signer) => ({
    ...pass,
    signature: await by.signTypedData(toPassTypedData(pass)),
  });
  /** Earlier tests have pinned "sign-in" anew, and a wrong revision is refused before a wrong signature. */
  const atFirstRevision = (pass) => resigned({ ...pass, revision: 1 });
  const policyNamed = (name: string) => world.stack.project.policies.find((policy) => policy.name === name);
  const termsWith = (passDigest) => ({
    passDigest,
    nullifierScope: zeroHash,
    roles: [],
    outputs: [],
    anyOf: [],
    optionNames: "",
  });
  const statusOf = ({ address }) => world.stack.rollup.whitelistStatus(address);

  beforeAll(async () => {
    gateway = await world.startShared(await database());
    gate = createGateClient(world.stack.owner, world.stack.info.contracts.gate);
    stranger = await world.stack.chain.account("stranger");
    signer = privateKeyToAccount(world.settings.VEILGATE_PASS_KEY);
  });

  test("in a full batch, one good pass among bad ones admits, and each address finds its own refusal", async () => {
    const {
      chainId,
      gate: address,
      policy,
      revision,
      ...pass
    } = await passFor(newAccount(), "unique", "batched");
    const holders = Array.from({ length: 256 }, (_, at) => ({
      user: toHex(0xba7c000 + at, { size: 20 }),
      provedAt: at < 254 ? 1 : pass.provedAt,
      expiresAt: 0,
      options: 0,
      nullifier: at === 255 ? 0n : BigInt(pass.nullifier),
    }));
    const passes = holders.map(packPass);
    const batch = { chainId, gate: address, policy, revision, passes, deadline: BigInt(pass.deadline) };
    const signature = await signer.signTypedData(toBatchTypedData(batch));
    const index = inputIndexOf(await gate.admitBatch(policy, revision, passes, batch.deadline, signature));
    const codeOf = async ({ user }) => (await world.stack.rollup.waitForInput(index, user)).refusal?.code;
    expect(await Promise.all(holders.slice(-3).map(codeOf))).toEqual([
      "PROOF_EXPIRED",
      undefined,
      "NULLIFIER_ZERO",
    ]);
    expect((await statusOf({ address: holders[254].user })).admissions).toMatchObject([{ policy }]);
  });

  describe("a pass is refused", () => {
    test("with another address, or any other field changed", async () => {
      const pass = await passFor(newAccount());
      for (const change of [
        { user: stranger.account.address },
        { ...(await atFirstRevision(pass)), policy: "brief" },
        { provedAt: pass.provedAt + 1 },
        { expiresAt: pass.provedAt + 60 },
        { options: 1 },
        { nullifier: "1" },
        { deadline: pass.deadline + 1 },
        { signature: "0x" },
        await resigned(pass, newAccount()),
      ]) {
        await expect(send({ ...pass, ...change })).rejects.toMatchObject(reverted("PassNotSigned"));
      }
      await expect(send(await resigned({ ...pass, userId: "1" }))).rejects.toMatchObject(
        reverted("IdentityNotNeeded"),
      );
      expect(await outcome(world.stack, send(pass))).toBe("accepted");
    });

    test("by another gate with the same signer and policy, and by one with no signer", async () => {
      const { owner, info, validators } = world.stack;
      const other = await deployGate(owner, info.contracts);
      await createGateClient(owner, other).bindApplication(info.contracts.application);
      await registerPolicy(owner, policyNamed("sign-in"), {
        ...info.contracts,
        gate: other,
        validators,
        now: 0,
      });
      const moved = { ...(await atFirstRevision(await passFor(newAccount()))), gate: other };
      await expect(send({ ...moved, signature: "0x" })).rejects.toMatchObject(reverted("PassNotSigned"));
      await createGateClient(owner, other).setPassSigner(signer.address);
      await expect(send(moved)).rejects.toMatchObject(reverted("PassNotSigned"));
      expect((await send(await resigned(moved))).status).toBe("success");
    });

    test("for an earlier revision, and for a policy that is on chain or unknown", async () => {
      const pass = await passFor(newAccount(), "brief");
      await gate.pinTerms("brief", 300, [], termsWith(passDigestOf(policyNamed("brief"))));
      await expect(send(pass)).rejects.toMatchObject(reverted("RevisionMismatch"));
      await expect(send({ ...pass, revision: 2 })).rejects.toMatchObject(reverted("PassNotSigned"));
      await expect(send(await resigned({ ...pass, policy: "adult" }))).rejects.toMatchObject(
        reverted("PassNotAccepted"),
      );
      await expect(send(await resigned({ ...pass, policy: "other", revision: 0 }))).rejects.toMatchObject(
        reverted("UnknownPolicy"),
      );
    });
  });

  test("an off-chain policy admits nobody without a pass, and can't be pinned empty", async () => {
    await expect(
      admit(stranger, world.stack.info.contracts, "sign-in", stranger.account.address),
    ).rejects.toMatchObject(reverted("PassRequired"));
    await expect(gate.pinTerms("open", 60, [], termsWith(zeroHash))).rejects.toMatchObject(
      reverted("EmptyPolicy"),
    );
  });

  test("only the owner pins such a policy, and sets or revokes a signer", async () => {
    const theirs = createGateClient(stranger, world.stack.info.contracts.gate);
    for (const attempt of [
      () => theirs.pinTerms("open", Number(maxUint32), [], termsWith(passDigestOf(policyNamed("brief")))),
      () => theirs.setPassSigner(stranger.account.address),
      () => theirs.revokePassSigner(signer.address),
    ]) {
      await expect(attempt()).rejects.toMatchObject(reverted("OwnableUnauthorizedAccount"));
    }
  });

  test("a mixed policy needs both halves, from one identity", async () => {
    const { stack } = world;
    const ada = await world.holder("ada");
    await expect(send(await passFor(ada, "mixed"))).rejects.toMatchObject(reverted("NotProved"));
    await ada.scan(linksToUri(`${gateway.url}/v1/on-chain/mixed`).deepLink);
    const { id } = (await gateway.succeed("GET", "/v1/on-chain/mixed")).body.scope[0];
    await expect(admit(stranger, stack.info.contracts, "mixed", ada.address)).rejects.toMatchObject(
      reverted("PassRequired"),
    );
    const asAda = createGateClient(ada.client, stack.info.contracts.gate);
    await expect(asAda.whiteList(BigInt(id), stack.info.contracts.application)).rejects.toMatchObject(
      reverted("PassRequired"),
    );
    await expect(send(await passFor(ada, "mixed", "bo"))).rejects.toMatchObject(reverted("IdentityMismatch"));

    await nextSecond();
    const { pass, did } = await world.prove(gateway, {
      policy: "mixed",
      siwe: await world.siwe(gateway, ada),
    });
    await expect(send({ ...pass, userId: "1" })).rejects.toMatchObject(reverted("PassNotSigned"));
    expect(await outcome(stack, send(pass))).toBe("accepted");
    const [admission] = (await statusOf(ada)).admissions;
    expect(admission).toMatchObject({
      policy: "mixed",
      userId: String(didToId(did)),
      signer: signer.address,
    });
    // The on-chain proof is the older.
    expect(admission.provedAt).toBeLessThan(pass.provedAt);
  });

  test("under onePerPerson the gateway signs for a second address, and the backend refuses it", async () => {
    const [first, second] = [newAccount(), newAccount()];
    const pass = await passFor(first, "unique");
    await expect(send(await resigned({ ...pass, nullifier: "0" }))).rejects.toMatchObject(
      reverted("ZeroNullifier"),
    );
    expect(await outcome(world.stack, send(pass))).toBe("accepted");
    expect((await statusOf(first)).admissions).toMatchObject([{ nullifier: pass.nullifier }]);
    expect(await outcome(world.stack, send(await passFor(second, "unique")))).toBe("NULLIFIER_IN_USE");
    expect(await outcome(world.stack, send(await passFor(second, "unique", "bo")))).toBe("accepted");
  });

  test("a gateway under another DID signs no pass for a onePerPerson policy", async () => {
    const other = await world.start({
      ...(await database()),
      VEILGATE_VERIFIER_DID: world.stack.info.issuerDid,
    });
    const json = { policy: "unique", siwe: await world.siwe(other, newAccount()) };
    expect((await other.call("POST", "/v1/sessions", { json })).brief).toBe("503 GATE_MISMATCH");
  });

  test("the owner evicts those of earlier revisions, who can then meet the new one", async () => {
    const { stack } = world;
    const [old, recent] = [newAccount(), newAccount()];
    expect(await outcome(stack, send(await passFor(old, "plain")))).toBe("accepted");
    await gate.pinTerms("plain", 86_400, [], termsWith(passDigestOf(policyNamed("plain"))));
    const pass = await passFor(recent, "plain");
    expect(await outcome(stack, send(pass))).toBe("accepted");
    await expect(createGateClient(stranger, pass.gate).evict("plain")).rejects.toMatchObject(
      reverted("OwnableUnauthorizedAccount"),
    );
    await expect(gate.evict("other")).rejects.toMatchObject(reverted("UnknownPolicy"));
    expect((await statusOf(old)).admissions).toHaveLength(1);

    expect(await outcome(stack, gate.evict("plain"))).toBe("accepted");
    expect([(await statusOf(old)).ended, (await statusOf(recent)).admissions.length]).toEqual([
      [{ policy: "plain", reason: "revoked" }],
      1,
    ]);
    // Only a proof of a later second counts as new.
    await nextSecond();
    const renewed = await world.prove(gateway, { policy: "plain", siwe: await world.siwe(gateway, old) });
    expect(await outcome(stack, send(renewed.pass))).toBe("accepted");
    expect((await statusOf(old)).admissions).toMatchObject([{ revision: 2 }]);
  });

  test("the owner replaces the signer, and then ends the admissions that it gave", async () => {
    const { stack } = world;
    const [early, late, fresh] = [newAccount(), newAccount(), newAccount()];
    expect(await outcome(stack, send(await passFor(early)))).toBe("accepted");
    const unsent = await passFor(late);
    const key = generatePrivateKey();
    await gate.setPassSigner(privateKeyToAccount(key).address);
    await expect(send(unsent)).rejects.toMatchObject(reverted("PassNotSigned"));
    const json = { policy: "sign-in", siwe: await world.siwe(gateway, late) };
    expect((await gateway.call("POST", "/v1/sessions", { json })).brief).toBe("503 GATE_MISMATCH");
    expect((await statusOf(early)).admissions).toHaveLength(1);

    const successor = await world.start({ ...(await database()), VEILGATE_PASS_KEY: key });
    const pass = await passFor(fresh, "sign-in", "ada", successor);
    expect(await outcome(stack, send(pass))).toBe("accepted");
    expect(await outcome(stack, gate.revokePassSigner(signer.address))).toBe("accepted");
    expect(await statusOf(early)).toMatchObject({
      admissions: [],
      ended: [{ policy: "sign-in", reason: "revoked" }],
    });
    expect((await statusOf(fresh)).admissions).toHaveLength(1);
    await expect(gate.setPassSigner(signer.address)).rejects.toMatchObject(reverted("SignerRevoked"));
    await expect(gate.revokePassSigner(zeroAddress)).rejects.toMatchObject(reverted("ZeroSigner"));

    await gate.revokePassSigner(privateKeyToAccount(key).address);
    await expect(send(pass)).rejects.toMatchObject(reverted("PassNotSigned"));
  });

  let lastPass: Awaited<ReturnType<typeof passFor>>;

  /** The same one for the last two tests, which only simulate its call. */
  async function passOfNewSigner() {
    if (lastPass) return lastPass;
    const key = generatePrivateKey();
    signer = privateKeyToAccount(key);
    await gate.setPassSigner(signer.address);
    const own = await world.start({ ...(await database()), VEILGATE_PASS_KEY: key });
    lastPass = await passFor(newAccount(), "sign-in", "ada", own);
    return lastPass;
  }

  // After every test that needs the rollup node, which stops if a claim of its own meets the other chain id.
  test("a pass is refused by the same gate on another chain", async () => {
    const { chain, info } = world.stack;
    const pass = await passOfNewSigner();
    const setChainId = (id: number) => chain.control.request({ method: "anvil_setChainId", params: [id] });
    await setChainId(5);
    try {
      await expect(call(pass)).rejects.toThrow(/PassNotSigned/);
      expect((await call(await resigned({ ...pass, chainId: 5 }))).result).toMatch(/^0x/);
    } finally {
      await setChainId(info.chainId);
    }
  });

  // Last, since the chain's clock can't go back.
  test("a pass is taken at its deadline, and not a second later", async () => {
    const { control } = world.stack.chain;
    const pass = await passOfNewSigner();
    const callAt = async (timestamp: number) => {
      await control.setNextBlockTimestamp({ timestamp: BigInt(timestamp) });
      await control.mine({ blocks: 1 });
      return call(pass);
    };
    expect((await callAt(pass.deadline)).result).toMatch(/^0x/);
    await expect(callAt(pass.deadline + 1)).rejects.toThrow(/PassExpired/);
  });
}
