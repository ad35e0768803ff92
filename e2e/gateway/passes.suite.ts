import { text } from "node:stream/consumers";
import { registerPolicy } from "@veilgate/on-chain-verification";
import { admitWithPass, createGatewayClient, inputIndexOf } from "@veilgate/protocol";
import { didToId } from "@veilgate/protocol/internal/iden3";
import {
  type Address,
  concat,
  formatGwei,
  getAddress,
  keccak256,
  parseGwei,
  stringToHex,
  toFunctionSelector,
  toHex,
} from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { describe, expect, onTestFinished, test } from "vitest";
import { outcome } from "../support/dapp.js";
import { startRpcProxy } from "../support/rpc-proxy.js";
import { serve } from "../support/servers.js";
import type { Suite } from "./suite.js";

export function testPasses({ world, shared, database, onOneDatabase }: Suite, kind: string) {
  /** An account that has no ether, and that only this database's run uses. */
  function newAccount(label: string) {
    const account = privateKeyToAccount(keccak256(stringToHex(`${kind}/${label}`)));
    return { address: account.address, signMessage: (message: string) => account.signMessage({ message }) };
  }
  const passFor = async (gateway, account, name = "ada", policy = "sign-in") =>
    world.signIn(gateway, { policy, siwe: await world.siwe(gateway, account) }, name);
  const create = (siwe: object, policy = "sign-in", gateway = shared.a) =>
    gateway.call("POST", "/v1/sessions", { json: { policy, siwe } });
  const relay = (gateway, { id, secret }) =>
    gateway.call("POST", `/v1/sessions/${id}/relay`, { bearer: secret });
  const mined = (hash) => world.stack.chain.reader.waitForTransactionReceipt({ hash });
  const admitted = async (address: Address) => (await world.stack.rollup.whitelistStatus(address)).admissions;

  test("a pass is for the address that the wallet was shown, and anyone can submit it", async () => {
    const { stack } = world;
    const account = newAccount("first");
    const { pass, request, did, verifiedAt, proofs } = await passFor(shared.a, account);
    for (const words of [request.body.reason, request.body.message]) expect(words).toContain(account.address);
    expect(pass).toEqual({
      chainId: stack.info.chainId,
      gate: stack.info.contracts.gate,
      user: account.address,
      policy: "sign-in",
      revision: expect.any(Number),
      provedAt: proofs[0].provedAt,
      userId: "0",
      nullifier: "0",
      deadline: verifiedAt + 900,
      signature: expect.any(String),
    });
    const stranger = await stack.chain.account("stranger");
    const receipt = await admitWithPass(stranger, pass);
    expect(await outcome(stack, Promise.resolve(receipt))).toBe("accepted");
    const { input } = await stack.chain.reader.getTransaction({ hash: receipt.transactionHash });
    const published = [input, ...receipt.logs.flatMap(({ data, topics }) => [data, ...topics])].join();
    expect(published).toContain(account.address.slice(2).toLowerCase());
    expect(published).not.toContain(didToId(did).toString(16));
    const signer = privateKeyToAccount(world.settings.VEILGATE_PASS_KEY).address;
    const admissions = await admitted(account.address);
    expect(admissions).toMatchObject([{ policy: "sign-in", provedAt: pass.provedAt, signer }]);
    expect(admissions[0]).not.toHaveProperty("userId");
    expect(await outcome(stack, admitWithPass(stranger, pass))).toBe("PROOF_ALREADY_USED");
  });

  test("a mixed policy's pass names its identity, and is dated even if its off-chain queries were all left out", async () => {
    const json = { policy: "lenient", siwe: await world.siwe(shared.a, newAccount("first")) };
    const { pass, did, verifiedAt, proofs } = await world.prove(shared.a, json);
    expect(pass.userId).toBe(String(didToId(did)));
    expect([pass.provedAt, proofs.map(({ status }) => status)]).toEqual([verifiedAt, ["onChain", "skipped"]]);
  });

  test("a response that doesn't name the address is refused", async () => {
    const session = await shared.a.scan({
      policy: "sign-in",
      siwe: await world.siwe(shared.a, newAccount("first")),
    });
    const body = { ...session.request.body, message: undefined };
    const token = await world.quickToken({ request: { ...session.request, body } });
    expect((await shared.a.post(session, token)).brief).toBe("400 MESSAGE_MISMATCH");
  });

  describe("signing in with Ethereum", () => {
    test("spends its nonce once, and only for a session that opens", async () => {
      const { a, b } = shared;
      const siwe = await world.siwe(a, newAccount("first"));
      expect((await create(siwe, "unknown")).brief).toBe("404 POLICY_UNKNOWN");
      const answers = await Promise.all(
        [a, b, a, b, a, b].map((gateway) => create(siwe, "sign-in", gateway)),
      );
      expect(answers.map(({ brief }) => brief).sort()).toEqual([
        "201 ok",
        ...Array(5).fill("401 SIWE_NONCE_UNKNOWN"),
      ]);
    });

    test("takes only a current message, for our site and chain, from its address", async () => {
      const [account, other] = [newAccount("first"), newAccount("other")];
      const sign = (fields: object) => world.siwe(shared.a, account, fields);
      const timeless = (await sign({ expirationTime: new Date() })).message.replace(
        /Expiration Time: .*/,
        "Expiration Time: soon",
      );
      for (const [siwe, cause] of [
        [await sign({ domain: "evil.example" }), /domain/],
        [await sign({ chainId: 1 }), /chain 31337/],
        [await sign({ expirationTime: new Date(Date.now() - 1000) }), /expired/],
        [await sign({ notBefore: new Date(Date.now() + 60_000) }), /not valid yet/],
        [await sign({ address: other.address }), /not signed by its address/],
        [{ ...(await sign({})), signature: "0x00" }, /not signed by its address/],
        [{ message: timeless, signature: await account.signMessage(timeless) }, /expired|EIP-4361/],
        [{ message: "Hello", signature: await account.signMessage("Hello") }, /EIP-4361/],
      ]) {
        expect((await create(siwe)).body).toMatchObject({
          code: "SIWE_INVALID",
          message: expect.stringMatching(cause),
        });
      }
      expect((await create(await sign({ nonce: "ofOurOwnMaking" }))).brief).toBe("401 SIWE_NONCE_UNKNOWN");
      const late = await sign({});
      shared.a.time.ahead = 600;
      const answer = await create(late).finally(() => (shared.a.time.ahead = 0));
      expect(answer.brief).toBe("401 SIWE_NONCE_UNKNOWN");
    });

    test("takes a contract account's word for its signature", async () => {
      const address = getAddress(`0x${"c0".repeat(20)}`);
      const answering = (word) =>
        // Returns these four bytes to every call.
        world.stack.chain.control.setCode({
          address,
          bytecode: concat(["0x63", word, "0x60e01b60005260206000f3"]),
        });
      const ask = async (signature = `0x${"12".repeat(70)}`) =>
        (await create(await world.siwe(shared.a, { address, signMessage: async () => signature }))).brief;
      await answering("0xffffffff");
      expect(await ask()).toBe("401 SIWE_INVALID");
      await answering(toFunctionSelector("isValidSignature(bytes32,bytes)"));
      expect(await ask()).toBe("201 ok");
      expect(await ask("0x")).toBe("201 ok");
      // The identity precompile repeats its input, which begins with those four bytes.
      const echo = { address: toHex(4, { size: 20 }), signMessage: async () => "0x" };
      expect((await create(await world.siwe(shared.a, echo))).brief).toBe("401 SIWE_INVALID");
      await world.stack.chain.control.setCode({ address, bytecode: "0xfe" });
      expect(await ask("0x")).toBe("401 SIWE_INVALID");
    });

    onOneDatabase(() => {
      test("takes a clock that is a little fast, and each form of time that RFC 3339 allows", async () => {
        const account = newAccount("first");
        for (const [line, brief] of [
          [`Not Before: ${new Date(Date.now() + 25_000).toISOString()}`, "201 ok"],
          ["Expiration Time: 2099-01-01t00:00:00z", "201 ok"],
          ["Expiration Time: 2098-12-31T23:59:60.123456789+00:00", "201 ok"],
          ["Not Before: 2001-01-01t00:00:00z", "201 ok"],
          ["Expiration Time: 2001-01-01t00:00:00z", "401 SIWE_INVALID"],
          ["Not Before: 2099-01-01t00:00:00z", "401 SIWE_INVALID"],
        ]) {
          const message = `${(await world.siwe(shared.a, account)).message}\n${line}`;
          expect((await create({ message, signature: await account.signMessage(message) })).brief, line).toBe(
            brief,
          );
        }
      });

      test("doesn't blame a contract account's signature for a failure of the RPC", async () => {
        const rpc = await startRpcProxy(world.stack.info.rpc);
        const gateway = await world.start({ ...(await database()), VEILGATE_RPC_URL: rpc.url });
        const account = { address: getAddress(`0x${"c1".repeat(20)}`), signMessage: async () => "0x12" };
        const siwe = await world.siwe(gateway, account);
        // A deployed account is asked directly, and one that is not yet deployed by a call with no recipient.
        for (const isDirect of [true, false]) {
          rpc.intercept = ({ id, method, params }) =>
            method === "eth_call" && Boolean(params[0].to) === isDirect
              ? { id, error: { code: -32603, message: "upstream failed" } }
              : undefined;
          expect((await create(siwe, "sign-in", gateway)).brief).toBe("503 CHAIN_UNAVAILABLE");
        }
      });
    });
  });

  describe("a renewal", () => {
    const renew = ({ id, secret }, gateway = shared.a) =>
      gateway.call("POST", `/v1/sessions/${id}/renew`, { bearer: secret });
    const signedIn = async (fields = {}) => ({
      policy: "sign-in",
      siwe: await world.siwe(shared.a, newAccount("first"), fields),
    });
    /** Renews a session at each of these times from now, and gives the answers. */
    async function renewAt(session, times: number[]) {
      onTestFinished(() => {
        shared.a.time.ahead = 0;
      });
      const answers = [];
      for (const ahead of times) {
        shared.a.time.ahead = ahead;
        answers.push(await renew(answers.at(-1)?.body ?? session));
      }
      return answers.map(({ brief }) => brief);
    }

    test("keeps the address, earns a pass, and ends the old code", async () => {
      const { a, b } = shared;
      const { address } = newAccount("first");
      const old = await a.scan(await signedIn());
      expect((await renew({ ...old, secret: "wrong" })).brief).toBe("401 UNAUTHORIZED");
      const { body: session } = await renew(old, b);
      expect((await a.call("GET", old.requestUri)).brief).toBe("404 SESSION_UNKNOWN");
      expect((await a.post(old, await world.quickToken(old))).brief).toBe("404 SESSION_UNKNOWN");

      const request = await a.succeed("GET", session.requestUri);
      expect(request.body.message).toContain(address);
      expect((await a.post({ request }, await world.quickToken({ request }))).brief).toBe("200 ok");
      expect((await renew(session)).brief).toBe("409 SESSION_SPENT");
      expect(await a.read(session)).toMatchObject({ address, pass: { user: address, policy: "sign-in" } });
    });

    test("has one winner in a race", async () => {
      const { a, b } = shared;
      const session = await a.open(await signedIn());
      const answers = await Promise.all([a, b, a, b].map((gateway) => renew(session, gateway)));
      expect(answers.filter(({ status }) => status === 201)).toHaveLength(1);
    });

    test("is refused an hour after the sign-in, however recent the last one", async () => {
      // Each session has just expired, but is not yet deleted.
      const times = [610, 1220, 1830, 2440, 3050, 3500, 3600];
      expect(await renewAt(await shared.a.open(await signedIn()), times)).toEqual([
        ...Array(6).fill("201 ok"),
        "410 SESSION_EXPIRED",
      ]);
    });

    test("is refused once the signed message has expired", async () => {
      const session = await shared.a.open(await signedIn({ expirationTime: new Date(Date.now() + 300_000) }));
      expect(await renewAt(session, [100, 301])).toEqual(["201 ok", "410 SESSION_EXPIRED"]);
    });

    test("is refused without siwe, or with a wish that it would drop", async () => {
      for (const json of [
        { policy: "sign-in" },
        { ...(await signedIn()), to: world.stack.info.issuerDid },
        { ...(await signedIn()), audience: "forum" },
      ]) {
        expect((await renew(await shared.a.open(json))).brief).toBe("410 SESSION_EXPIRED");
      }
    });

    // A second replica needs a database that can be shared.
    test.runIf(kind === "PostgreSQL")("is refused by a replica that signs no passes", async () => {
      const env = await database();
      const signing = await world.start(env);
      const other = await world.start({
        ...env,
        VEILGATE_PASS_KEY: undefined,
        VEILGATE_RELAYER_KEY: undefined,
      });
      const siwe = await world.siwe(signing, newAccount("first"));
      const session = await signing.open({ policy: "sign-in", siwe });
      expect((await renew(session, other)).body.code).toBe("PASSES_DISABLED");
      expect((await renew(session, signing)).brief).toBe("201 ok");
    });
  });

  test("a gateway that differs from the gate asks for no proof", async () => {
    const { owner, project, info, validators } = world.stack;
    const policy = project.policies.find(({ name }) => name === "sign-in");
    const pin = (queries) =>
      registerPolicy(owner, { ...policy, queries }, { ...info.contracts, validators, now: 0 });
    const siwe = await world.siwe(shared.a, newAccount("first"));
    await pin(project.policies.find(({ name }) => name === "brief").queries);
    const refused = await create(siwe);
    const { revision } = await pin(policy.queries.map((query) => ({ ...query, subjectTitle: "Reworded" })));
    expect(refused.body).toMatchObject({
      code: "GATE_MISMATCH",
      message: expect.stringMatching(/asks other things/),
    });
    expect((await world.signIn(shared.a, { policy: "sign-in", siwe })).pass.revision).toBe(revision);
  });

  describe("the relayer", () => {
    test("admits people who have no ether, once each, from any replica", async () => {
      const { a, b } = shared;
      const accounts = [newAccount("poor"), newAccount("poorer")];
      const sessions = [await passFor(a, accounts[0]), await passFor(a, accounts[1], "bo")];
      const answers = await Promise.all(
        [a, b, a].flatMap((gateway) => sessions.map((session) => relay(gateway, session))),
      );
      // The two may share a batch. A second copy of either would be refused.
      const hashes = answers.slice(0, 2).map(({ body }) => body.txHash);
      expect(answers.map(({ body }) => body.txHash)).toEqual([...hashes, ...hashes, ...hashes]);
      for (const hash of hashes) expect(await outcome(world.stack, mined(hash))).toBe("accepted");
      for (const { address } of accounts) {
        expect([
          await world.stack.chain.reader.getBalance({ address }),
          (await admitted(address)).length,
        ]).toEqual([0n, 1]);
      }
      expect((await relay(a, await world.signIn(a))).brief).toBe("409 PASS_MISSING");
      expect((await relay(a, { ...sessions[0], secret: sessions[1].secret })).brief).toBe("401 UNAUTHORIZED");
    });

    test("gives each person of a batch their own admission or refusal, and waits no longer than it may", async () => {
      const env = await database();
      const patient = await world.start({ ...env, VEILGATE_BATCH_SECONDS: "300" });
      const [used, fresh, lone] = [
        await passFor(patient, newAccount("used")),
        await passFor(patient, newAccount("fresh"), "bo"),
        await passFor(patient, newAccount("lone"), "bo"),
      ];
      for (const session of [used, fresh])
        expect(await createGatewayClient(patient.url).queueRelay(session)).toEqual({ status: "waiting" });
      expect(await patient.succeed("GET", "/v1/relayer")).toMatchObject({ backlog: 2, batchSeconds: 300 });
      await outcome(world.stack, admitWithPass(world.stack.owner, used.pass));
      await patient.stop();

      const client = createGatewayClient((await world.start({ ...env, VEILGATE_BATCH_SECONDS: "1" }, 1)).url);
      const [{ txHash }, other] = await Promise.all([used, fresh].map(client.relay));
      expect(other).toEqual({ txHash });
      const index = inputIndexOf(await mined(txHash));
      const codeOf = async ({ pass }) =>
        (await world.stack.rollup.waitForInput(index, pass.user)).refusal?.code;
      expect([await codeOf(used), await codeOf(fresh)]).toEqual(["PROOF_ALREADY_USED", undefined]);
      expect(await admitted(fresh.pass.user)).toMatchObject([{ policy: "sign-in" }]);
      expect(await outcome(world.stack, mined((await client.relay(lone)).txHash))).toBe("accepted");
    });

    test("sends one transaction, however often the node's answer is lost", async () => {
      const { info, chain } = world.stack;
      let answersToLose = 3;
      const VEILGATE_RPC_URL = await serve(async (request, response) => {
        const body = await text(request);
        const answer = await (
          await fetch(info.rpc, { method: "POST", body, headers: { "content-type": "application/json" } })
        ).text();
        if (body.includes("eth_sendRawTransaction") && answersToLose-- > 0) response.writeHead(504).end();
        else response.setHeader("content-type", "application/json").end(answer);
      });
      const gateway = await world.start({
        ...(await database()),
        VEILGATE_RPC_URL,
        VEILGATE_RELAYS_PER_HOUR: "1",
      });
      const sent = () =>
        chain.reader.getTransactionCount(privateKeyToAccount(world.settings.VEILGATE_RELAYER_KEY));
      const [before, session] = [await sent(), await passFor(gateway, newAccount("unlucky"))];
      const hashes = new Set();
      for (const _ of [1, 2, 3]) hashes.add((await relay(gateway, session)).body.txHash);
      expect([[...hashes], answersToLose < 3]).toEqual([[expect.any(String)], true]);
      expect((await relay(gateway, await passFor(gateway, newAccount("next"), "bo"))).brief).toBe(
        "429 RATE_LIMITED",
      );
      expect(await outcome(world.stack, mined((await relay(gateway, session)).body.txHash))).toBe("accepted");
      expect(await sent()).toBe(before + 1);
    });

    onOneDatabase(() => {
      test("pays no fee above its cap, and the visitor can then send the pass", async () => {
        const { info, chain } = world.stack;
        const rpc = await startRpcProxy(info.rpc);
        const gateway = await world.start({
          ...(await database()),
          VEILGATE_RPC_URL: rpc.url,
          VEILGATE_RELAYS_PER_HOUR: "1",
        });
        const sent = () =>
          chain.reader.getTransactionCount(privateKeyToAccount(world.settings.VEILGATE_RELAYER_KEY));
        const spike = ({ id, method }) =>
          method === "eth_maxPriorityFeePerGas" ? { id, result: toHex(parseGwei("500")) } : undefined;
        const [before, refused] = [await sent(), await passFor(gateway, newAccount("in a spike"))];
        rpc.intercept = spike;
        const { status, body } = await relay(gateway, refused);
        expect([status, body.code, body.hint, await sent()]).toEqual([
          503,
          "FEE_TOO_HIGH",
          expect.stringMatching(/send the pass/),
          before,
        ]);
        const { pass } = await gateway.read(refused);
        expect(await outcome(world.stack, admitWithPass(await chain.account("stranger"), pass))).toBe(
          "accepted",
        );

        // The refusal used none of the hour's one relay, and what was signed before a spike is still sent in it.
        const signed = await passFor(gateway, newAccount("before a spike"), "bo");
        rpc.intercept = ({ method }) => (method === "eth_sendRawTransaction" ? Promise.reject() : undefined);
        expect((await relay(gateway, signed)).brief).toBe("503 RELAY_FAILED");
        rpc.intercept = spike;
        expect(await outcome(world.stack, mined((await relay(gateway, signed)).body.txHash))).toBe(
          "accepted",
        );
      });

      test("offers room for a rise in fees, but none above its cap", async () => {
        const offerOf = async (label: string, more = {}) => {
          const gateway = await world.start({ ...(await database()), ...more });
          const session = await passFor(gateway, newAccount(label));
          const estimate = (await world.stack.chain.reader.estimateFeesPerGas()).maxFeePerGas;
          const hash = (await relay(gateway, session)).body.txHash;
          await mined(hash);
          return { estimate, offer: (await world.stack.chain.reader.getTransaction({ hash })).maxFeePerGas };
        };
        const { estimate, offer } = await offerOf("with room");
        const cap = (estimate * 3n) / 2n;
        expect(offer).toBeGreaterThan(cap);
        expect((await offerOf("at the cap", { VEILGATE_MAX_FEE_GWEI: formatGwei(cap) })).offer).toBe(cap);
      });
    });

    test("keeps to its limits, for a person, an address and all, and pays for nothing that would revert", async () => {
      const limits = { VEILGATE_RELAYS_PER_PERSON: "1", VEILGATE_RELAYS_PER_HOUR: "2" };
      const gateway = await world.start({ ...(await database()), ...limits });
      const attempt = async (label: string, name: string, policy?: string) =>
        relay(gateway, await passFor(gateway, newAccount(label), name, policy));
      expect((await attempt("1", "ada", "mixed")).body).toMatchObject({
        code: "CONTRACT_REFUSED",
        field: "NotProved",
      });
      expect((await attempt("1", "ada")).brief).toBe("200 ok");
      const again = await attempt("2", "ada");
      expect([again.brief, Math.round(Number(again.headers.get("retry-after")) / 3600)]).toEqual([
        "429 RATE_LIMITED",
        24,
      ]);
      expect((await attempt("1", "bo")).brief).toBe("429 RATE_LIMITED");

      const { address } = privateKeyToAccount(world.settings.VEILGATE_RELAYER_KEY);
      await world.stack.chain.control.setBalance({ address, value: 0n });
      const unpaid = await attempt("2", "bo").finally(() =>
        world.stack.chain.control.setBalance({ address, value: 10n ** 20n }),
      );
      expect(unpaid.body).toMatchObject({ code: "RELAY_FAILED", message: expect.stringMatching(/funds/) });
      expect((await attempt("2", "bo")).brief).toBe("200 ok");
      const third = await attempt("3", "cy");
      expect([third.brief, Math.round(Number(third.headers.get("retry-after")) / 3600)]).toEqual([
        "429 RATE_LIMITED",
        1,
      ]);
    });
  });
}
