import { linksToUri } from "@veilgate/protocol/internal/iden3";
import { expect, test, vi } from "vitest";
import { NOW, policy } from "../gate.fixture.js";
import { offChain, polls, start, useFakeBrowser } from "./session.fixture.js";

const deployment = { enrolUrls: { KYCAgeCredential: "https://issuer.example/enrol/age" } };
const key = "https://example.com/kyc.jsonld#KYCAgeCredential";
const opened = (id) => ({
  id,
  secret: "s",
  status: "pending",
  links: linksToUri(`https://issuer.example/${id}`),
});
const unreachable = () => Promise.reject(new TypeError("Failed to fetch"));

useFakeBrowser();

/** Begins an enrolment at an issuer that gives these answers in turn, and then the last one again. */
async function enrol(...answers) {
  const issuer = { answers };
  vi.stubGlobal("fetch", async (_, init) => {
    const answer = issuer.answers.length > 1 ? issuer.answers.shift() : issuer.answers[0];
    return typeof answer === "function" ? answer(init) : Response.json(answer);
  });
  const page = start({ deployment });
  await polls(0.5);
  await page.enrol(key);
  return { ...page, issuer };
}

test("an expired enrolment is replaced, and the type is held only once it is collected", async () => {
  const displayUrl = "ipfs://QmCard";
  const { state } = await enrol(
    opened("a"),
    { status: "expired" },
    opened("b"),
    { status: "approved" },
    { status: "approved", collected: true, displayUrl },
  );
  expect(state().enrolment?.links).toEqual(opened("b").links);
  await polls(1);
  expect(state().credentials).toMatchObject([{ isHeld: false }]);
  await polls(1);
  expect(state()).toMatchObject({ step: "on-chain", credentials: [{ isHeld: true, displayUrl }] });
});

test.each(["deepLink", "universalLink"])("an issuer's script never becomes a %s", async (field) => {
  const script = "javascript:alert(1)";
  const links = { ...opened("a").links, [field]: script };
  const { state } = await enrol(opened("a"), { status: "checking", checkUrl: script, links });
  expect(state().enrolment).toMatchObject({ status: "checking", links: undefined, checkUrl: undefined });
});

test.each([
  ["answers something else", { hello: true }],
  ["has no such route", () => new Response("Not found", { status: 404 })],
  ["allows the page no CORS", ({ mode }) => (mode === "no-cors" ? new Response() : unreachable())],
])("an issuer that %s is left to its own page", async (_, answer) => {
  expect((await enrol(answer)).state().enrolment).toMatchObject({ status: "external" });
});

test.each([
  ["unreachable", unreachable],
  ["behind a proxy that says so", () => new Response("Bad gateway", { status: 502 })],
  [
    "without its database",
    () => Response.json({ code: "DATABASE_UNAVAILABLE", message: "No." }, { status: 503 }),
  ],
])("an issuer that is %s is not linked to, and the enrolment begins once it is back", async (_, answer) => {
  const { state, issuer } = await enrol(answer);
  expect(state()).toMatchObject({
    enrolment: { status: "unavailable" },
    problem: { code: "ISSUER_UNAVAILABLE" },
  });
  issuer.answers = [opened("a")];
  await polls(6);
  expect(state()).toMatchObject({
    enrolment: { status: "pending" },
    scanning: opened("a").links,
    problem: undefined,
  });
});

test("a credential for an earlier profile is not offered, until the visitor says that they have that wallet", async () => {
  const { links } = opened("offer");
  const { state, proceed } = await enrol(opened("a"), { status: "approved", links, toEarlierProfile: true });
  expect(state()).toMatchObject({
    enrolment: { toEarlierProfile: true },
    scanning: undefined,
    withheld: "earlier-profile",
  });
  await proceed();
  await polls(2);
  expect(state()).toMatchObject({ scanning: links, withheld: undefined });
});

test('"I have it" can be undone, also from the next step', async () => {
  const { state, declareHeld, review, declareMissing, reload } = start({ deployment });
  await polls(1);
  await declareHeld(key);
  expect(state().step).toBe("on-chain");
  await review();
  expect(state()).toMatchObject({ step: "credentials", isReviewing: true, problem: undefined });
  await declareMissing(key);
  expect((await reload()).state()).toMatchObject({ step: "credentials", credentials: [{ isHeld: false }] });
});

test("a wallet that can't prove is told which criteria, also after a reload, until the visitor tries again", async () => {
  const { giveUp, reload } = start();
  await polls(1);
  await giveUp();
  const { state, back } = await reload();
  expect(state()).toMatchObject({
    step: "credentials",
    problem: { code: "CANNOT_PROVE", message: expect.stringContaining("“18 or older”") },
  });
  await back();
  expect(state()).toMatchObject({ step: "on-chain", scanning: expect.anything(), problem: undefined });
});

test.each([
  ["machine", { policy: { ...policy, route: "machine" } }, "PROOF_EXPIRED"],
  ["offChain", offChain, "PROOF_EXPIRED"],
  // On chain a refusal is shown only with the proof that it is about.
  ["onChain", {}, undefined],
])(
  "a second browser starts at the credentials, where the route %s shows an earlier refusal or not",
  async (_, kind, code) => {
    const { state, deliveryOf } = start({ ...kind, deployment, found: { txHash: "0x02", provedAt: NOW } });
    deliveryOf.mockResolvedValue({ stage: "refused", problem: { code: "PROOF_EXPIRED", message: "No." } });
    await polls(1);
    expect([state().step, state().problem?.code]).toEqual(["credentials", code]);
  },
);
