import { linksToUri } from "@veilgate/protocol/internal/iden3";
import { afterEach, expect, test, vi } from "vitest";
import { policy } from "../gate.fixture.js";
import { createCredentials } from "./credentials.js";
import { rememberUnder } from "./memory.js";

const criteria = policy.requests.map((request) => ({ ...request, route: "onChain" as const }));
const opened = (id) => ({
  id,
  secret: "s",
  status: "pending",
  links: linksToUri(`https://issuer.example/${id}`),
});

afterEach(() => void vi.unstubAllGlobals());

/** Begins an enrolment at an issuer that gives these answers in turn. */
async function enrol(...answers: object[]) {
  vi.stubGlobal("fetch", async () => Response.json(answers.shift()));
  const remember = rememberUnder("test");
  const credentials = createCredentials(remember("localStorage", "held"), remember, {
    KYCAgeCredential: "https://issuer.example/enrol/age",
  });
  await credentials.enrol(credentials.list(criteria)[0]);
  return credentials;
}

test("an expired enrolment is replaced, and the type is held only once it is collected", async () => {
  const credentials = await enrol(
    opened("a"),
    { status: "expired" },
    opened("b"),
    { status: "approved" },
    { status: "approved", collected: true },
  );
  await credentials.poll();
  expect(credentials.enrolment()?.links).toEqual(opened("b").links);
  await credentials.poll();
  expect(credentials.list(criteria)[0].isHeld).toBe(false);
  await credentials.poll();
  expect([credentials.list(criteria)[0].isHeld, credentials.enrolment()]).toEqual([true, undefined]);
});

test("an issuer's scripts never become links", async () => {
  const script = "javascript:alert(1)";
  const { links } = opened("a");
  for (const field of ["deepLink", "universalLink"]) {
    const credentials = await enrol(opened("a"), {
      status: "checking",
      checkUrl: script,
      links: { ...links, [field]: script },
    });
    await credentials.poll();
    expect(credentials.enrolment()).toMatchObject({
      status: "checking",
      links: undefined,
      checkUrl: undefined,
    });
  }
});

test("an issuer without the API is left to its own page", async () => {
  expect((await enrol({ hello: true })).enrolment()).toMatchObject({ status: "external" });
});
