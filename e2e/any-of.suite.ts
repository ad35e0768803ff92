// "18 or older, and either screened or a member", put to js-sdk as it is published, on every route.
import type { LocalStack } from "@veilgate/devnet";
import { admit, admitWithPass, type GatewayClient, inputIndexOf, noticesAbi } from "@veilgate/protocol";
import { readPinnedPolicy } from "@veilgate/protocol/internal/gate";
import { linksToMessage, linksToPolicy } from "@veilgate/protocol/internal/iden3";
import * as openid from "openid-client";
import { decodeFunctionData } from "viem";
import { createSiweMessage } from "viem/siwe";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { ADULT, SAMPLE } from "./support/chain-world.js";
import { outcome, reverted } from "./support/dapp.js";
import { AGE } from "./support/projects.js";
import { startReceiver } from "./support/servers.js";
import type { unpatchedWallet } from "./support/unpatched.js";

const AML = { context: "https://veilgate.example/contexts/kyc-aml-v1.jsonld", type: "KYCAMLCredential" };
const entry = (type: object, credentialSubject: object, more = {}) => ({
  query: { allowedIssuers: ["${VEILGATE_ISSUER_DID}"], ...type, credentialSubject },
  ...more,
});
const adult = entry(AGE, ADULT);
const either = {
  anyOf: [
    entry(AML, { status: { $eq: "passed" } }, { name: "screened" }),
    // Two conditions, and so two proofs.
    entry(SAMPLE, { member: { $eq: true }, rank: { $lt: 5 } }, { name: "member" }),
  ],
};
const policyOn = (route: string, more = {}) => ({ validFor: "1d", route, queries: [adult, either], ...more });

export const anyOfPolicies = {
  "either-offChain": policyOn("offChain"),
  "either-onChain": policyOn("onChain"),
  "either-alone": policyOn("onChain", { queries: [either] }),
  "either-machine": policyOn("machine"),
  "either-followed": policyOn("offChain", { followCredential: true, queries: [either] }),
  // The gateway's two names come after the verifier's one, so its bits are not the lowest.
  "either-mixed": policyOn("offChain", {
    queries: [{ route: "onChain", anyOf: [{ ...adult, name: "adult" }] }, either],
  }),
};

const CLIENT = {
  clientId: "sale",
  policy: "either-offChain",
  redirectUris: ["http://127.0.0.1/callback"],
};
let receiver: Awaited<ReturnType<typeof startReceiver>>;
export async function anyOfSettings() {
  receiver = await startReceiver();
  return { VEILGATE_OIDC_CLIENTS: JSON.stringify([CLIENT]), ...receiver.settings };
}

type Wallet = Awaited<ReturnType<typeof unpatchedWallet>>;

export function testAlternatives(
  world: () => {
    stack: LocalStack;
    gateway: GatewayClient;
    url: string;
    newWallet(name: string): Promise<Wallet>;
  },
) {
  // Nora meets no alternative: she is a member, but of too low a rank. Bea meets both.
  let nora: Wallet;
  let bea: Wallet;
  beforeAll(async () => {
    [nora, bea] = [await world().newWallet("nora"), await world().newWallet("bea")];
    for (const [wallet, rank] of [
      [nora, "9"],
      [bea, "3"],
    ] as const) {
      await wallet.receive(AGE.type, { birthday: "19960424", documentType: "2" });
      await wallet.receive(SAMPLE.type, { member: "true", rank });
    }
    await bea.receive(AML.type, { status: "passed", name: "Bea" });
  });

  const admissionOf = async ({ address }: Wallet, policy: string) =>
    (await world().stack.rollup.whitelistStatus(address)).admissions.find((each) => each.policy === policy);

  async function openSession(wallet: Wallet, policy: string, alternatives?: string[]) {
    const { stack, gateway } = world();
    const { frontend: uri, chainId } = stack.info;
    const { nonce } = await gateway.createNonce();
    const fields = { address: wallet.address, chainId, domain: new URL(uri).host, uri, nonce };
    const message = createSiweMessage({ ...fields, version: "1" });
    const siwe = { message, signature: await wallet.signMessage(message) };
    return gateway.createSession({ policy, alternatives, siwe });
  }

  async function linkTo(wallet: Wallet, policy: string, alternatives?: string[]) {
    const { stack, url } = world();
    const { info, chain } = stack;
    const pinned = await readPinnedPolicy(chain.reader, info.contracts, policy);
    const to = await wallet.didFor(info.verifierDid);
    return linksToPolicy({ ...info, requests: `${url}/v1/on-chain` }, pinned, { to, alternatives }).deepLink;
  }

  /** The link to a request of a wallet's own making, which holds only some of the scope. */
  async function trimmed(link: string, positions: number[]) {
    const request = await (await fetch(link.split("request_uri=")[1])).json();
    request.body.scope = positions.map((position) => request.body.scope[position]);
    return linksToMessage(request).deepLink;
  }

  /** The backend's refusal of the input that a scan sends. */
  async function scanForMachine(wallet: Wallet, link: string) {
    const { chain, rollup } = world().stack;
    await wallet.scan(link);
    const block = await chain.reader.getBlock();
    const receipt = await chain.reader.getTransactionReceipt({ hash: block.transactions.at(-1) });
    return (await rollup.waitForInput(inputIndexOf(receipt))).refusal;
  }

  /** Does what the hosted page does, and gives the ID token's claims, or else the status of the page that refuses. */
  async function signInByOpenId(wallet: Wallet, choice: object) {
    const issuer = new URL(`${world().url}/oidc`);
    const execute = [openid.allowInsecureRequests];
    const config = await openid.discovery(issuer, CLIENT.clientId, undefined, openid.None(), { execute });
    const pkceCodeVerifier = openid.randomPKCECodeVerifier();
    const cookies: string[] = [];
    async function go(url: string | URL, body?: string | URLSearchParams) {
      const headers = { cookie: cookies.join("; ") };
      const response = await fetch(url, { method: body ? "POST" : "GET", body, headers, redirect: "manual" });
      cookies.unshift(...response.headers.getSetCookie().map((line) => line.split(";")[0]));
      return response;
    }
    const next = ({ headers }: Response) => new URL(headers.get("location"), issuer);
    const start = openid.buildAuthorizationUrl(config, {
      redirect_uri: CLIENT.redirectUris[0],
      scope: "openid",
      code_challenge: await openid.calculatePKCECodeChallenge(pkceCodeVerifier),
      code_challenge_method: "S256",
    });
    const page = next(await go(start));
    const session = await (await go(`${page}/session`, JSON.stringify(choice))).json();
    const refusal = await wallet.scan(session.deepLink).then(
      () => undefined,
      async () => (await world().gateway.readSession(session)).lastFailure.code,
    );
    const finished = await go(`${page}/finish`, new URLSearchParams({ session: session.id }));
    if (!finished.headers.has("location")) return { refusal, status: finished.status };
    const callback = next(await go(next(finished)));
    return (await openid.authorizationCodeGrant(config, callback, { pkceCodeVerifier })).claims();
  }

  test("OpenID Connect says what was proved, and signs in nobody who proves no alternative", async () => {
    expect(await signInByOpenId(bea, { alternatives: ["member"] })).toMatchObject({ proved: ["member"] });
    expect(await signInByOpenId(nora, {})).toEqual({ refusal: "PROOF_MISSING", status: 400 });
  });

  describe("someone who proves no alternative", () => {
    test.each([
      ["either-offChain", undefined, "None of these is proved: member, screened."],
      ["either-followed", undefined, "None of these is proved: member, screened."],
      ["either-offChain", [0, 2], "Only some of the proofs of member are given."],
    ])("gets no token and no pass under %s, with the proofs %j", async (policy, positions, message) => {
      const { gateway } = world();
      const session = await openSession(nora, policy);
      const link = positions ? await trimmed(session.deepLink, positions) : session.deepLink;
      await expect(nora.scan(link)).rejects.toThrow();
      const { status, lastFailure, token, pass } = await gateway.readSession(session);
      expect({ status, token, pass }).toEqual({ status: "scanned" });
      expect(lastFailure).toEqual({ code: "PROOF_MISSING", message });
      await expect(gateway.relay(session)).rejects.toMatchObject({ code: "PASS_MISSING" });
    });

    test("is refused by the gate, also with half of one", async () => {
      const policy = "either-onChain";
      const link = await linkTo(nora, policy);
      for (const each of [link, await trimmed(link, [2])]) {
        await nora.scan(each);
        const sent = admit(nora.client, world().stack.info.contracts, policy, nora.address);
        await expect(sent).rejects.toMatchObject(reverted("NoAlternativeProved"));
      }
    });

    test("is refused by the machine, also with half of one", async () => {
      const link = await linkTo(nora, "either-machine");
      expect(await scanForMachine(nora, link)).toMatchObject({
        message: expect.stringMatching(/^None of these/),
      });
      expect(await scanForMachine(nora, await trimmed(link, [0, 2]))).toMatchObject({
        message: expect.stringMatching(/^Only some/),
      });
      expect(await admissionOf(nora, "either-machine")).toBeUndefined();
    });

    test("is told by the development wallet what is missing, where it could prove nothing at all", async () => {
      const { people, info } = world().stack;
      const scanning = (await people.holder("newcomer")).scan(info.links["either-alone"].deepLink);
      await expect(scanning).rejects.toMatchObject({ code: "NO_MATCHING_CREDENTIAL" });
    });

    test("leaves them out of the development wallet's answer, with no error printed", async () => {
      const { people, info } = world().stack;
      await people.issue({ holder: "plain", ...AGE, fields: { birthday: "19960424" } });
      await people.issue({ holder: "plain", ...SAMPLE, fields: { member: "true", rank: "9" } });
      const wallet = await people.holder("plain");
      const log = vi.spyOn(console, "log");
      onTestFinished(() => log.mockRestore());
      const session = await world().gateway.createSession({ policy: "either-offChain" });
      await expect(wallet.scan(session.deepLink)).rejects.toThrow(/None of these/);
      const refusal = await scanForMachine(wallet, info.links["either-machine"].deepLink);
      expect([refusal.message, log.mock.calls]).toEqual([expect.stringMatching(/^None of these/), []]);
      // The links that `up` prints each require an alternative.
      const chosen = wallet.scan(info.links["either-onChain/screened"].deepLink);
      await expect(chosen).rejects.toMatchObject({ code: "NO_MATCHING_CREDENTIAL" });
    });

    test("is stopped by her own wallet, before she pays, once she has chosen one", async () => {
      const { reader } = world().stack.chain;
      const before = await reader.getTransactionCount(nora);
      await expect(nora.scan(await linkTo(nora, "either-machine", ["screened"]))).rejects.toThrow(
        /credential/,
      );
      expect(await reader.getTransactionCount(nora)).toBe(before);
    });
  });

  test("the token, the webhook, the admission and a notice say what was chosen, and nothing of what else is held", async () => {
    const { stack, gateway } = world();
    const policy = "either-offChain";
    // A renewed code asks for the same.
    const session = await gateway.renewSession(await openSession(bea, policy, ["screened"]));
    await bea.scan(session.deepLink);
    const { token, proved } = await gateway.readSession(session);
    expect(proved).toEqual(["screened"]);
    expect(await gateway.readToken(token)).toMatchObject({
      proved: ["screened"],
      proofs: ["verified", "verified", "skipped", "skipped"],
    });
    await expect
      .poll(() => receiver.taken.find(({ data }) => data.sessionId === session.id), { timeout: 30_000 })
      .toMatchObject({ type: "session.verified", data: { proved: ["screened"] } });
    const receipt = await stack.chain.reader.waitForTransactionReceipt({
      hash: (await gateway.relay(session)).txHash,
    });
    const index = inputIndexOf(receipt);
    await stack.rollup.waitForInput(index);
    const { expiresAt, ...admission } = await admissionOf(bea, policy);
    expect(admission.proved).toEqual(["screened"]);
    const [, { payload: data }] = await stack.rollup.waitForOutputs(index);
    expect(decodeFunctionData({ abi: noticesAbi, data })).toEqual({
      functionName: "Proved",
      args: [policy, bea.address, 1, BigInt(expiresAt), ["screened"]],
    });
  });

  test("with no choice, one scan proves all that the wallet holds", async () => {
    expect(await scanForMachine(bea, await linkTo(bea, "either-machine"))).toBeUndefined();
    expect((await admissionOf(bea, "either-machine")).proved).toEqual(["member", "screened"]);
  });

  test("only the chosen alternative's credential is followed", async () => {
    const { gateway } = world();
    const session = await gateway.createSession({ policy: "either-followed", alternatives: ["member"] });
    await bea.scan(session.deepLink);
    const claims = await gateway.readToken((await gateway.readSession(session)).token);
    expect(claims).toMatchObject({ proved: ["member"], followed: true });
  });

  test("a mixed policy needs the alternatives of both routes, and its admission has the names of both", async () => {
    const { stack, gateway } = world();
    const policy = "either-mixed";
    const session = await openSession(bea, policy, ["member"]);
    await bea.scan(session.deepLink);
    const { pass } = await gateway.readSession(session);
    await expect(admitWithPass(bea.client, pass)).rejects.toMatchObject(reverted("NoAlternativeProved"));
    await bea.scan(await linkTo(bea, policy));
    expect(await outcome(stack, admitWithPass(bea.client, pass))).toBe("accepted");
    expect((await admissionOf(bea, policy)).proved).toEqual(["adult", "member"]);
  });

  test("on chain, she renews with the other alternative, though the verifier keeps her proof of the first", async () => {
    const { stack } = world();
    // This verifier takes each request only once, so the policy has no other query.
    const policy = "either-alone";
    for (const [name, secondsAgo] of [
      ["member", 600],
      ["screened", 0],
    ] as const) {
      const link = await linkTo(bea, policy, [name]);
      vi.useFakeTimers({ toFake: ["Date"], now: Date.now() - secondsAgo * 1000 });
      await bea.scan(link).finally(() => vi.useRealTimers());
      expect(await outcome(stack, admit(bea.client, stack.info.contracts, policy, bea.address))).toBe(
        "accepted",
      );
      expect((await admissionOf(bea, policy)).proved).toEqual([name]);
    }
  });

  test("a policy's description, sent back as queries, is that policy", async () => {
    const { gateway } = world();
    const { queries } = await gateway.describePolicy("either-offChain");
    expect((await gateway.matchPolicy(queries)).policy).toBe("either-offChain");
    // Without their anyOf, the same queries would let the alternatives be left out.
    const loose = queries.map(({ anyOf: _, ...query }) => query);
    expect((await gateway.matchPolicy(loose)).policy).toBeNull();
  });

  test("a name that is no alternative's is refused", async () => {
    const { gateway, url } = world();
    const invalid = { code: "REQUEST_INVALID", field: "alternatives", hint: "It has member, screened." };
    const opening = gateway.createSession({ policy: "either-offChain", alternatives: ["Member"] });
    await expect(opening).rejects.toMatchObject(invalid);
    expect((await fetch(`${url}/v1/on-chain/either-onChain/Member`)).status).toBe(400);
  });
}
