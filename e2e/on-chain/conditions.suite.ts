import { developmentVerificationKeys } from "@veilgate/devnet";
import { buildAuthorizationRequest } from "@veilgate/protocol/authorization-request";
import { createVerifier } from "@veilgate/verifier";
import { expect, test } from "vitest";
import { onChain, SAMPLE, type useChainWorld } from "../support/chain-world.js";

// The holder has 0 strikes, a debt of -7 and a count of 42. She was born in 1961, and is a member since 2020.
const MET = [{ strikes: { $nin: [1, 2] } }, { count: { $gt: 41 } }, { since: { $gt: "2020-01-31" } }];
const UNMET = [{ strikes: { $in: [1, 2] } }, { debt: { $gt: 1_000_000 } }, { born: { $gt: "2001-01-01" } }];

export function testConditions(world: ReturnType<typeof useChainWorld>) {
  const policyOf = (route: string, subjects: object[], more = {}) => ({
    queries: subjects.map((subject) => onChain(SAMPLE, subject, { route, ...more })),
  });

  async function respond(policy: object, options = {}, lead = 0) {
    const { policies } = await world.compile({ asked: policy });
    const now = Date.now() / 1000 + lead;
    const { request, compiled } = buildAuthorizationRequest(policies[0], {
      verifierDid: world.stack.info.verifierDid,
      thid: "1",
      callbackUrl: "https://gateway.example",
      now,
    });
    const { token } = await (await world.holder("ada")).respond(request, { proofs: "simulated", ...options });
    const verifier = await createVerifier({ keys: developmentVerificationKeys() });
    const examination = verifier.examine(compiled, { token }, now);
    const facts = examination.questions.map((question) => ({ question, answer: { status: "latest" } }));
    return verifier.finish(examination, { facts }).error?.code ?? "accepted";
  }

  test("js-sdk proves a padded list and both kinds of bound on chain", async () => {
    const ada = await world.holder("ada");
    await ada.scan(world.linkTo(await world.pin("bounded", policyOf("onChain", MET))));
    expect(await world.admit("bounded", ada.address)).toBe("accepted");
  });

  test("the development wallet's consent screen has them as they were written", async () => {
    const link = world.linkTo(await world.pinned("bounded"));
    const response = await fetch(`${world.stack.info.wallet}/api/preview`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ link }),
    });
    const { scope } = await response.json();
    expect(scope.map(({ query }) => query.credentialSubject)).toEqual([
      ...MET,
      { since: { $gte: "1970-01-01" } },
    ]);
  });

  test("js-sdk proves them off chain", async () => {
    expect(await respond(policyOf("offChain", MET))).toBe("accepted");
  });

  // With `force` the wallet skips its own search, so that only the circuit judges.
  test.each(UNMET)("no proof of %j can be made", async (subject) => {
    await expect(respond(policyOf("offChain", [subject]), { force: true })).rejects.toMatchObject({
      code: "PROVING_FAILED",
    });
  });

  test("unless the policy says allowNegative", async () => {
    const policy = policyOf("offChain", UNMET.slice(1), { allowNegative: true });
    expect(await respond(policy, { force: true })).toBe("accepted");
  });

  test("the verifier refuses a proof that is older than the request", async () => {
    expect(await respond(policyOf("offChain", MET.slice(0, 1)), {}, 3600)).toBe("PROOF_BEFORE_REQUEST");
  });
}
