import { addSigningKey, listAuthCredentials, revokeKeys } from "@veilgate/protocol/internal/issuer";
import { expect, test, vi } from "vitest";
import { messageOf, refused, someDid } from "../support/issuer-world.js";
import { AGE } from "../support/projects.js";
import { approval, bearer, enrolling } from "./enrolling.js";
import { CHECK_KEY, type Suite } from "./suite.js";

export function testEnrolment({ world, shared }: Suite) {
  const { newType, open, enrol } = enrolling(shared);

  test("a person signs in, the check is called and calls back, and an offer follows", async () => {
    const [type, holder, other] = [await newType(), await world.holder(), await world.holder()];
    const enrolment = await open(type);
    expect(await enrolment.report(approval("p"))).toEqual(refused(409, "SESSION_SPENT"));
    expect(await enrolment.signIn(holder)).toEqual({ status: 200, body: {} });
    expect((await enrolment.signIn(holder)).status).toBe(200);
    expect(await enrolment.signIn(other)).toEqual(refused(409, "SESSION_SPENT"));
    const asked = () => shared.checks.taken.filter(({ data }) => data.enrolmentId === enrolment.id);
    await vi.waitUntil(() => asked().length > 0, 20_000);
    const resultUrl = `${shared.a.url}/v2/enrolments/${enrolment.id}/result`;
    expect(asked()).toMatchObject([
      {
        type: "enrolment.check_requested",
        data: { ...AGE, issuer: type.issuer.did, subject: holder.did, resultUrl },
      },
    ]);

    for (const headers of [{}, bearer(enrolment.secret)])
      expect((await enrolment.report(approval("p"), headers)).status).toBe(401);
    expect(
      (await shared.a.send("GET", `/v2/enrolments/${enrolment.id}`, undefined, bearer("wrong"))).status,
    ).toBe(401);
    expect((await shared.a.send("GET", "/v2/identities", undefined, bearer(CHECK_KEY))).status).toBe(401);
    expect(await enrolment.report({ status: "checking", url: "javascript:alert(1)" })).toEqual(
      refused(400, "REQUEST_INVALID", "url"),
    );
    await enrolment.report({ status: "checking", url: "https://kyc.veilgate.example/start" });
    for (const birthday of [1996, 15062019]) {
      expect(await enrolment.report(approval("p", birthday))).toEqual(
        refused(400, "CREDENTIAL_INVALID", "credentialSubject.birthday"),
      );
    }
    expect(await enrolment.view()).toMatchObject({
      status: "checking",
      checkUrl: "https://kyc.veilgate.example/start",
    });

    const spoofed = { ...approval("p"), credentialSubject: { id: other.did, birthday: 19960424 } };
    const answers = await Promise.all(
      [shared.a, shared.b].map((at) => enrolment.report(spoofed, undefined, at)),
    );
    expect(answers).toEqual([
      { status: 200, body: expect.objectContaining({ status: "approved", toEarlierProfile: false }) },
      answers[0],
    ]);
    for (const other of [{ status: "rejected" }, approval("q"), approval("p", 19970101)])
      expect(await enrolment.report(other)).toEqual(refused(409, "SESSION_SPENT"));
    const { items } = await type.issuer.call("GET", "/credentials");
    expect(items).toMatchObject([
      { vc: { credentialSubject: { id: holder.did }, expirationDate: expect.any(String) } },
    ]);
    expect(
      (await holder.scan((await enrolment.view()).links.deepLink, { fetchProofs: "simulated" })).received
        .credentials,
    ).toHaveLength(1);
  });

  test("enrolment gives the status type that can be followed, unless told otherwise, and the API keeps its default", async () => {
    const holder = await world.holder();
    const usual = "Iden3commRevocationStatusV1.0";
    const [type, chosen] = [await newType(), await newType({ credentialStatusType: usual })];
    const { credentialStatus: status } = (await enrol(type, holder, approval("p"))).credential.vc;
    expect(status.type).toBe("SparseMerkleTreeProof");
    const answer = await fetch(status.id, { headers: { origin: "https://wallet.veilgate.example" } });
    expect(answer.headers.get("access-control-allow-origin")).toBe("*");
    expect((await answer.json()).mtp.existence).toBe(false);
    expect((await type.issuer.issue()).vc.credentialStatus.type).toBe(usual);
    expect((await enrol(chosen, holder, approval("p"))).credential.vc.credentialStatus.type).toBe(usual);
  });

  test("the page is told the card, and that the credential is collected once its wallet has fetched it", async () => {
    const displayUrl = "https://cards.veilgate.example/age";
    const type = await newType({ displayMethod: { id: displayUrl, type: "Iden3BasicDisplayMethodV1" } });
    const [holder, enrolment, other] = [await world.holder(), await open(type), await open(type)];
    expect(await enrolment.view()).toMatchObject({ status: "pending", displayUrl });
    expect(await enrolment.page()).toMatch(
      /href="https:\/\/wallet\.privado\.id[^"]*#request_uri=.*href="https:\/\/wallet\.billions\.network[^"]*#request_uri=/s,
    );
    for (const each of [enrolment, other]) {
      await each.signIn(holder);
      await each.report(approval("p"));
    }
    const { links, collected } = await enrolment.view();
    await messageOf(links.deepLink);
    expect([collected, (await enrolment.view()).collected]).toEqual([false, false]);
    const waiting = await enrolment.page();
    await holder.scan(links.deepLink, { fetchProofs: "simulated" });
    expect([(await enrolment.view()).collected, (await other.view()).collected]).toEqual([true, false]);
    expect(waiting).toMatch(/Add the credential.*watch\.js/s);
    expect(await enrolment.page()).toContain("The credential is in your wallet");
    expect(await enrolment.page()).not.toMatch(/Add the credential|watch\.js/);
  });

  test("the page doesn't offer the credential to a person's second wallet, and says what they can do", async () => {
    const [type, first, second] = [await newType(), await world.holder(), await world.holder()];
    await enrol(type, first, approval("p"));
    const enrolment = await open(type);
    await enrolment.signIn(second);
    await enrolment.report(approval("p"));
    expect(await enrolment.page()).toMatch(/enrolled before.*still have the first wallet.*release/s);
    expect(await enrolment.page()).not.toContain("Add the credential");
    await first.scan((await enrolment.view()).links.deepLink, { fetchProofs: "simulated" });
    expect(await enrolment.page()).toContain("is in the wallet that you first enrolled with");
  });

  test("a DID's enrolments share the check that is under way, and it gets only so many checks a day", async () => {
    const [type, holder] = [await newType(), await world.holder()];
    const asked = () => shared.checks.taken.filter(({ data }) => data.name === type.name);
    const pages = await Promise.all([1, 2, 3, 4, 5].map(() => open(type)));
    const signedIn = await Promise.all(pages.map((each) => each.signIn(holder)));
    expect(signedIn.map(({ status }) => status)).toEqual(pages.map(() => 200));
    const [{ data }] = await vi.waitUntil(() => asked().length > 0 && asked(), 20_000);
    const checked = pages.find(({ id }) => id === data.enrolmentId);
    const views = () => Promise.all(pages.map(({ view }) => view()));
    await checked.report({ status: "checking", url: "https://kyc.veilgate.example/start" });
    expect(await views()).toMatchObject(
      pages.map(({ id }) => ({ id, checkUrl: "https://kyc.veilgate.example/start" })),
    );
    const { links } = (await checked.report(approval("p"))).body;
    expect(await views()).toMatchObject(pages.map(({ id }) => ({ id, status: "approved", links })));

    for (let more = 0; more < 3; more++) {
      const again = await open(type);
      await again.signIn(holder);
      await again.report({ status: "rejected" });
    }
    const fifth = await open(type);
    expect(await fifth.signIn(holder)).toEqual(refused(429, "RATE_LIMITED"));
    expect(await fifth.page()).toContain("Try again tomorrow");
    expect((await (await open(type)).signIn(await world.holder())).status).toBe(200);
    await vi.waitUntil(() => asked().some(({ data }) => data.subject !== holder.did), 20_000);
    expect(asked().filter(({ data }) => data.subject === holder.did).length).toBeLessThanOrEqual(4);
  });

  test("a person stays tied to their first profile, through a rotation and an expiry, until they are released", async () => {
    const [type, first, second] = [await newType(), await world.holder(), await world.holder()];
    const { issuer } = type;
    const subjectOf = ({ credential, toEarlierProfile }) => [
      credential.vc.credentialSubject.id,
      toEarlierProfile,
    ];
    await enrol(type, first, approval("Zoë"));
    const old = await listAuthCredentials(issuer);
    await addSigningKey(issuer);
    await revokeKeys(issuer, old);
    expect(subjectOf(await enrol(type, second, approval(" Zoë".normalize("NFD"))))).toEqual([
      first.did,
      true,
    ]);
    const late = await open(type);
    await late.signIn(second);
    shared.a.time.ahead = 3601;
    const renewed = await issuer.read((await late.report(approval("Zoë"))).body.credentialId);
    expect(renewed.vc.credentialSubject.id).toBe(first.did);
    shared.a.time.ahead = 0;
    expect(subjectOf(await enrol(type, second, approval("someone else")))).toEqual([second.did, false]);

    expect(await issuer.call("POST", "/people/release", { personRef: "Zoë" })).toEqual({
      revoked: 2,
      effectiveAt: expect.any(String),
    });
    expect((await issuer.read(renewed.id)).revoked).toBe(true);
    expect(subjectOf(await enrol(type, second, approval("Zoë")))).toEqual([second.did, false]);
    expect((await issuer.send("POST", "/people/release", { personRef: "nobody" })).status).toBe(404);
  });

  test("two approvals of one person at once go to one profile", async () => {
    const type = await newType();
    const enrolments = [await open(type), await open(type)];
    for (const each of enrolments) await each.signIn(await world.holder());
    await Promise.all(
      enrolments.map((each, index) => each.report(approval("twin"), undefined, [shared.a, shared.b][index])),
    );
    const subjects = (await type.issuer.call("GET", "/credentials")).items.map(
      ({ vc }) => vc.credentialSubject.id,
    );
    expect(subjects).toEqual([subjects[0], subjects[0]]);
  });

  test("a new result that says something else revokes the earlier credential, and publishes that", async () => {
    const [type, holder] = [await newType(), await world.holder()];
    const isRevoked = async ({ credential }) => (await type.issuer.read(credential.id)).revoked;
    const first = await enrol(type, holder, approval("p"));
    await enrol(type, holder, approval("p"));
    expect(await isRevoked(first)).toBe(false);
    const corrected = await enrol(type, holder, approval("p", 20200101));
    expect([await isRevoked(first), await isRevoked(corrected)]).toEqual([true, false]);
    await vi.waitUntil(
      async () =>
        (await type.issuer.status(first.credential.vc.credentialStatus.revocationNonce)).mtp.existence,
      20_000,
    );
    const erase = async ({ credential }) =>
      (await type.issuer.send("DELETE", `/credentials/${credential.id}`)).status;
    expect([await erase(first), await erase(corrected)]).toEqual([200, 400]);
  });

  test("a rejection and an expiry issue nothing, and the page keeps the operator's text as text", async () => {
    const [type, holder] = [await newType(), await world.holder()];
    const [rejected, slow, idle] = [await open(type), await open(type), await open(type)];
    await rejected.signIn(holder);
    await slow.signIn(await world.holder());
    await rejected.report({ status: "rejected", reason: '<img src="x">' });
    const page = (secret: string) =>
      shared.a.send("GET", `/enrol/${type.name}/${rejected.id}?secret=${secret}`, undefined, {});
    const { body } = await page(rejected.secret);
    expect(body).toContain("&#60;img src=&#34;x&#34;&#62;");
    expect(body).not.toMatch(/<i>|<img/);
    expect(await page("wrong")).toMatchObject({
      status: 401,
      body: expect.stringContaining("<!doctype html>"),
    });
    expect(await rejected.report(approval("p"))).toEqual(refused(409, "SESSION_SPENT"));

    const { token } = await holder.respond(idle.request, { proofs: "simulated" });
    shared.a.time.ahead = 901;
    expect([
      (await fetch(idle.request.body.callbackUrl, { method: "POST", body: token })).status,
      (await idle.view()).status,
    ]).toEqual([410, "expired"]);
    shared.a.time.ahead = 7 * 86_400 + 1;
    expect(await slow.report(approval("p"))).toEqual(refused(410, "SESSION_EXPIRED"));
    expect((await type.issuer.call("GET", "/credentials")).items).toEqual([]);
  });

  test("a proposal request is answered with the enrolment's page, and tells a stranger nothing else", async () => {
    const { issuer, enrolUrl, name } = await newType();
    const from = someDid();
    await issuer.issue({}, { id: from });
    const type = "https://iden3-communication.io/credentials/0.1/proposal-request";
    const propose = () =>
      shared.a.send(
        "POST",
        "/v2/agent",
        { id: "1", type, from, to: issuer.did, body: { credentials: [AGE] } },
        {},
      );
    expect((await propose()).body).toMatchObject({
      type: type.replace("-request", ""),
      body: { proposals: [{ credentials: [AGE], type: "WebVerificationFormV1.0", url: enrolUrl }] },
    });
    expect((await fetch(enrolUrl)).status).toBe(200);
    await issuer.call("DELETE", `/enrolment-types/${name}`);
    expect([(await propose()).status, (await fetch(enrolUrl)).status]).toEqual([400, 404]);
  });
}
