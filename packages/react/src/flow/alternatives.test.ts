import { linksToUri } from "@veilgate/protocol/internal/iden3";
import { describe, expect, test } from "vitest";
import { admissionFrom, NOW, policy, whitelistWith } from "../gate.fixture.js";
import { offChain, polls, start, useFakeBrowser } from "./session.fixture.js";

useFakeBrowser();

const [adult] = policy.requests;
const alternative = (id, name) => ({
  ...adult,
  ...{ id, name, anyOf: 1, optional: true, subjectTitle: `Is ${name}` },
  query: { ...adult.query, type: name },
});
const requests = [adult, alternative(2, "accredited"), alternative(3, "business")];
const byGateway = { criteria: requests.map((each, position) => ({ ...each, route: "offChain", position })) };
const byChain = {
  criteria: requests.map((each) => ({ ...each, route: "onChain", requestId: each.id })),
  linksFor: (_, alternatives = []) => linksToUri(`https://dapp.example/${alternatives}`),
};
const chosenIn = ({ alternatives }) => alternatives.filter((each) => each.isChosen).map((each) => each.name);

async function open(initial) {
  const page = start(initial);
  await polls(0.5);
  return page;
}

test("there is nothing to scan until the visitor has chosen, and a reload keeps the choice", async () => {
  const page = await open({ plan: byChain });
  expect(page.state()).toMatchObject({ step: "credentials", credentials: [{ type: "KYCAgeCredential" }] });
  expect([page.state().scanning, chosenIn(page.state())]).toEqual([undefined, []]);
  await page.chooseAlternative("business");
  expect(page.state().scanning.deepLink).toMatch(/example\/business$/);
  expect(page.state().criteria.map(({ id, optional }) => [id, optional])).toEqual([
    [1, undefined],
    [3, undefined],
  ]);
  expect(chosenIn((await page.reload()).state())).toEqual(["business"]);
});

test("only the chosen alternative's credential is offered for enrolment", async () => {
  const enrolUrls = { accredited: "https://a.example/get", business: "https://b.example/get" };
  const { state, chooseAlternative } = await open({ plan: byChain, deployment: { enrolUrls } });
  await chooseAlternative("business");
  expect(state().step).toBe("credentials");
  expect(state().credentials).toMatchObject([{}, { enrolUrl: enrolUrls.business, optional: false }]);
});

test("a change of mind takes the code away, and the next one asks for the other", async () => {
  const { state, chooseAlternative, prove, gateway } = await open({ ...offChain, plan: byGateway });
  for (const name of ["business", "accredited"]) {
    await chooseAlternative(name);
    expect(state()).toMatchObject({ step: "off-chain", scanning: undefined });
    await prove();
    expect(gateway.createSession).toHaveBeenLastCalledWith(expect.objectContaining({ alternatives: [name] }));
    await chooseAlternative(name);
    expect(state().scanning).toBeDefined();
  }
});

test("a choice that a revision has dropped is asked again", async () => {
  const page = await open({ plan: byChain });
  await page.chooseAlternative("business");
  page.world.plan = { ...byChain, criteria: byChain.criteria.slice(0, 2) };
  const { state } = await page.reload();
  expect([state().step, chosenIn(state())]).toEqual(["credentials", []]);
});

test("the required proof alone sends no admission", async () => {
  const { state, connection } = await open({ plan: byChain, provedAt: NOW });
  await polls(3);
  expect(state()).toMatchObject({ status: "not-proved", step: "credentials" });
  expect(connection.sendAdmit).not.toHaveBeenCalled();
});

test("an admission says what is proved, whatever was chosen here, and its holder can go on to prove another", async () => {
  const page = await open({ ...offChain, plan: byGateway });
  await page.chooseAlternative("accredited");
  page.world.whitelist = whitelistWith({ admissions: [{ ...admissionFrom(NOW), proved: ["business"] }] });
  await polls(3);
  expect(page.state()).toMatchObject({ step: "done", alternatives: undefined, canProveAnother: true });
  expect(page.state().result.proofs.map(({ status }) => status)).toEqual(["valid", "failed", "valid"]);
  await page.renew();
  expect(page.state()).toMatchObject({ status: "admitted", step: "off-chain" });
  expect(chosenIn(page.state())).toEqual(["accredited"]);
});

describe("someone who was admitted on chain", () => {
  const provedAt = (time) => ({ 1: { provedAt: time }, 2: { provedAt: time + 10 } });
  async function admitted(secondsAgo, canProveAgain, proofs = provedAt(NOW - secondsAgo)) {
    const admission = { ...admissionFrom(NOW - secondsAgo), proved: ["accredited"] };
    const whitelist = whitelistWith({ admissions: [admission] });
    const page = start({ plan: byChain, policy: { ...policy, requests, canProveAgain } });
    page.connection.readAccount.mockImplementation(async () => ({ proofs: { ...proofs }, whitelist }));
    await polls(3);
    return { ...page, proofs };
  }

  test.each([
    ["where the verifier takes a request again", 400, true, undefined, true],
    ["not while the gate would take both for one scan", 100, true, undefined, undefined],
    ["not where the verifier takes each request once", 400, false, undefined, undefined],
    ["there after a roll", 400, false, {}, true],
  ])("can prove another alternative: %s", async (_, secondsAgo, canProveAgain, proofs, expected) => {
    const { state } = await admitted(secondsAgo, canProveAgain, proofs);
    expect([state().step, state().canProveAnother]).toEqual(["done", expected]);
  });

  test("is admitted again by the new scan, and not before it", async () => {
    const { state, renew, chooseAlternative, connection, proofs } = await admitted(320, true);
    await renew();
    await chooseAlternative("business");
    await polls(3);
    expect(state()).toMatchObject({ status: "admitted", step: "on-chain" });
    expect(connection.sendAdmit).not.toHaveBeenCalled();
    Object.assign(proofs, { 1: { provedAt: NOW }, 3: { provedAt: NOW } });
    await polls(3);
    expect(connection.sendAdmit).toHaveBeenCalledOnce();
  });
});
