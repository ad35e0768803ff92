import { randomUUID } from "node:crypto";
import { developmentVerificationKeys } from "@veilgate/devnet";
import { verifierAbi } from "@veilgate/devnet/internal";
import { admit, buildContractInvokeRequest, transact } from "@veilgate/protocol";
import { buildAuthorizationRequest } from "@veilgate/protocol/authorization-request";
import { readPinnedPolicy } from "@veilgate/protocol/internal/gate";
import { linksToMessage } from "@veilgate/protocol/internal/iden3";
import { addSigningKey, listAuthCredentials, revokeKeys } from "@veilgate/protocol/internal/issuer";
import { createVerifier } from "@veilgate/verifier";
import { createChainReader } from "@veilgate/verifier/chain";
import { createWalletClient, custom, decodeFunctionData, parseAbi } from "viem";
import { describe, expect, test } from "vitest";
import { ADULT, useChainWorld } from "../support/chain-world.js";
import { outcome, reverted, trySigning } from "../support/dapp.js";
import { issuerAt, MERKLE, SIGNATURE } from "../support/issuer-world.js";
import { AGE } from "../support/projects.js";

const HOUR = 3600;
const world = useChainWorld();
const now = () => Math.floor(Date.now() / 1000);
const stackIssuer = () => issuerAt(world.stack.info.issuer, world.stack.info.issuerAuth);

async function newHolder(issuer, more: object = {}) {
  const holder = await world.stack.people.holder(randomUUID());
  return { holder, credential: await give(issuer, holder, more) };
}

async function give(issuer, holder, more: object = {}) {
  const credential = await issuer.issue(more, { id: holder.did });
  if (credential.proofTypes.includes(MERKLE)) await issuer.publish();
  await holder.scan(await issuer.offer(credential), { fetchProofs: "simulated" });
  return credential;
}

function policyOf({ did }, circuitId: string, more: object = {}) {
  return {
    queries: [{ circuitId, query: { allowedIssuers: [did], ...AGE, credentialSubject: ADULT, ...more } }],
  };
}

/** Pins a policy that trusts this issuer alone. */
async function gateFor(issuer, proof = "Sig", name = `p${randomUUID().slice(0, 8)}`) {
  const { stack } = world;
  await world.pin(name, policyOf(issuer, `credentialAtomicQuery${proof}V2OnChain`));
  const link = linksToMessage(
    buildContractInvokeRequest(
      stack.info,
      await readPinnedPolicy(stack.chain.reader, stack.info.contracts, name),
    ),
  ).deepLink;
  return {
    link,
    async pass(holder) {
      await holder.scan(link);
      return outcome(stack, admit(holder.client, stack.info.contracts, name, holder.address));
    },
    /** Proves now, and gives the function that submits the proof. */
    async proveOnly(holder) {
      let data: string;
      const request = (call) => {
        if (call.method !== "eth_sendTransaction") return holder.client.request(call);
        data = call.params[0].data;
        throw new Error("held back");
      };
      const from = createWalletClient({
        account: holder.address,
        chain: holder.client.chain,
        transport: custom({ request }, { retryCount: 0 }),
      });
      await expect(holder.scan(link, { from })).rejects.toThrow();
      const abi = verifierAbi();
      return () =>
        transact(holder.client, {
          address: stack.info.contracts.verifier,
          abi,
          ...decodeFunctionData({ abi, data }),
        });
    },
  };
}

/** Proves off chain now, and gives the function that judges the proof so many seconds later. */
async function proveOffChain(issuer, holder, more: object = {}) {
  const { info } = world.stack;
  const [policy] = (await world.compile({ off: policyOf(issuer, "credentialAtomicQuerySigV2", more) }))
    .policies;
  const { request, compiled } = buildAuthorizationRequest(policy, {
    verifierDid: info.verifierDid,
    thid: randomUUID(),
    callbackUrl: info.wallet,
    now: now(),
  });
  const { token } = await holder.respond(request, { proofs: "simulated" });
  // The holder's GIST root would otherwise run out first.
  const verifier = await createVerifier({
    keys: developmentVerificationKeys(),
    limits: { maxGistRootAge: 9 * HOUR },
  });
  const chain = createChainReader({
    networks: {
      "local:dev": { rpcUrl: info.rpc, chainId: info.chainId, stateAddress: info.contracts.state },
    },
    cacheMs: 0,
  });
  return async (seconds = 0) => {
    const examination = verifier.examine(compiled, { token }, now() + seconds);
    const verdict = verifier.finish(examination, await chain.read(examination.questions));
    return verdict.ok ? "accepted" : verdict.error.code;
  };
}

test("an issuer that has never published works on and off chain, and can then revoke", async () => {
  const issuer = await stackIssuer().create("BJJ");
  const { holder, credential } = await newHolder(issuer, { proofs: [SIGNATURE] });
  const judge = await proveOffChain(issuer, holder);
  expect([await (await gateFor(issuer)).pass(holder), await judge(), await judge(2 * HOUR)]).toEqual([
    "accepted",
    "accepted",
    "accepted",
  ]);
  expect(await issuer.states()).toEqual([]);
  await issuer.revoke(credential);
  await issuer.publish();
  expect(await judge(2 * HOUR)).toBe("ISSUER_STATE_OUTDATED");
});

test("a wallet passes over a credential whose key is revoked, even where its own status is not asked for", async () => {
  const issuer = await stackIssuer().create("BJJ");
  const { holder } = await newHolder(issuer, { proofs: [SIGNATURE] });
  const old = await listAuthCredentials(issuer);
  await addSigningKey(issuer);
  await revokeKeys(issuer, old);
  await give(issuer, holder, { proofs: [SIGNATURE] });
  expect(await (await proveOffChain(issuer, holder, { skipClaimRevocationCheck: true }))()).toBe("accepted");
});

describe("the gate, once the allowance has passed", () => {
  /** Long enough for a test's steps, and short of what would outdate its proofs and GIST roots. */
  const ALLOWANCE = 600;
  async function passAllowance(proof: string) {
    const { owner, validators, chain } = world.stack;
    const abi = parseAbi(["function setRevocationStateExpirationTimeout(uint256)"]);
    const address = validators[`credentialAtomicQuery${proof}V2OnChain`];
    await transact(owner, {
      address,
      abi,
      functionName: "setRevocationStateExpirationTimeout",
      args: [BigInt(ALLOWANCE)],
    });
    await chain.control.increaseTime({ seconds: ALLOWANCE + 1 });
    await chain.control.mine({ blocks: 1 });
  }

  async function rotate(issuer) {
    const old = await listAuthCredentials(issuer);
    await addSigningKey(issuer);
    await revokeKeys(issuer, old);
  }

  async function revoke(issuer, credentials) {
    for (const credential of credentials) await issuer.revoke(credential);
    await issuer.publish();
  }

  test.each([
    ["a rotation", "ETH", "Sig", rotate, "adult"],
    ["a rotation", "BJJ", "MTP", rotate, undefined],
    ["a revocation", "ETH", "Sig", revoke, undefined],
  ])(
    "after %s by an issuer of type %s, takes no old %s proof, and takes a new one",
    async (_, type, proof, end, name) => {
      const issuer = await stackIssuer().create(type);
      if (type === "ETH") await issuer.publish();
      const gate = await gateFor(issuer, proof, name);
      const [early, prompt, late] = [
        await newHolder(issuer),
        await newHolder(issuer),
        await newHolder(issuer),
      ];
      expect(await gate.pass(early.holder)).toBe("accepted");
      const [submitPromptly, submitLate] = [
        await gate.proveOnly(prompt.holder),
        await gate.proveOnly(late.holder),
      ];
      const judge = await proveOffChain(issuer, late.holder);

      await end(issuer, [prompt.credential, late.credential]);
      await expect(late.holder.scan(gate.link)).rejects.toMatchObject({
        code: "NO_MATCHING_CREDENTIAL",
        message: expect.stringMatching(/revoked/),
      });
      await expect(late.holder.scan(gate.link, { force: true })).rejects.toMatchObject({
        code: "PROVING_FAILED",
        message: expect.stringMatching(/rule fails/),
      });
      expect([(await submitPromptly()).status, await judge(), await judge(2 * HOUR)]).toEqual([
        "success",
        "accepted",
        "ISSUER_STATE_OUTDATED",
      ]);
      await passAllowance(proof);
      await expect(submitLate()).rejects.toMatchObject(reverted("NonRevocationStateOfIssuerIsExpired"));

      await give(issuer, late.holder);
      expect(await gate.pass(late.holder)).toBe("accepted");
      // The backend guards its action with this policy. An admission outlives the credential behind it.
      if (name)
        for (const { holder } of [early, late])
          expect(await trySigning(world.stack, holder.client)).toBe("accepted");
    },
  );
});
