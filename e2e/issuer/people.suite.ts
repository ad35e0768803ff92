import { expect, onTestFinished, test, vi } from "vitest";
import { runCommand } from "../support/in-process.js";
import { AUTH, refused } from "../support/issuer-world.js";
import { checkout } from "../support/stack.js";
import { approval, bearer, enrolling } from "./enrolling.js";
import { member, newClub } from "./listing.js";
import { CHECK_KEY, type Suite } from "./suite.js";

export function testPeople({ world, shared, onOneDatabase }: Suite) {
  const { newType, open, enrol } = enrolling(shared);
  const ask = ({ issuer }, action: string, personRef: string) =>
    issuer.send("POST", `/people/${action}`, { personRef });
  const isRevokedOnChain = async ({ issuer }, { vc }) =>
    (await issuer.status(vc.credentialStatus.revocationNonce)).mtp.existence;
  const collect = (holder, { links }) => holder.scan(links.deepLink, { fetchProofs: "simulated" });

  test("a block revokes all that a person holds, publishes that, and touches nobody else", async () => {
    const [type, holder, other] = [await newType(), await world.holder(), await world.holder()];
    const { issuer } = type;
    const expired = await enrol(type, holder, {
      ...approval("kyc-1"),
      expiration: Math.floor(Date.now() / 1000) + 100,
    });
    const live = await enrol(type, holder, approval("kyc-1"));
    const byApi = await issuer.issue({}, { id: holder.did });
    const bystander = await enrol(type, other, approval("kyc-2"));
    const sharingTheWallet = await enrol(type, holder, approval("kyc-3"));
    shared.a.time.ahead = 101;

    const findBy = (body: object) => issuer.send("POST", "/people/find", body);
    for (const { id } of [bystander.credential, await issuer.issue({}, { id: other.did })])
      expect((await findBy({ credentialId: id })).body).toEqual((await ask(type, "find", "kyc-2")).body);
    // Two people share that wallet, so a block by this credential could hit the wrong one.
    expect(await findBy({ credentialId: byApi.id })).toMatchObject({ status: 404 });
    for (const body of [{}, { personRef: "kyc-1", credentialId: bystander.credential.id }])
      expect(await findBy(body)).toMatchObject({ status: 400 });

    const theirs = [expired.credential, live.credential, byApi];
    expect((await ask(type, "find", " kyc-1")).body).toMatchObject({
      subject: holder.did,
      blocked: false,
      credentials: theirs.map(({ id, vc }) => ({
        id,
        nonce: vc.credentialStatus.revocationNonce,
        revoked: false,
      })),
    });
    expect(await ask(type, "block", "kyc-1")).toMatchObject({
      status: 202,
      body: { blocked: true, revoked: 3 },
    });
    // The batch would wait for an hour.
    await vi.waitUntil(() => isRevokedOnChain(type, byApi), 20_000);
    const all = [...theirs, bystander.credential, sharingTheWallet.credential];
    expect(await Promise.all(all.map((each) => isRevokedOnChain(type, each)))).toEqual([
      true,
      true,
      true,
      false,
      false,
    ]);
    expect((await ask(type, "block", "kyc-1")).body).toMatchObject({
      revoked: 0,
      credentials: theirs.map(() => ({ revocation: { published: true } })),
    });
    expect(await ask(type, "find", "kyc-0")).toMatchObject({ status: 404, body: { code: "NOT_FOUND" } });
    for (const action of ["find", "block", "unblock"]) {
      const asCheck = await issuer.send(
        "POST",
        `/people/${action}`,
        { personRef: "kyc-2" },
        bearer(CHECK_KEY),
      );
      expect(asCheck.status).toBe(401);
    }
  });

  test("a block ends what is under way or uncollected, and refuses any wallet and a release, until it is lifted", async () => {
    const [type, holder, second] = [await newType(), await world.holder(), await world.holder()];
    const uncollected = await enrol(type, holder, approval("kyc-1"));
    const [own, elsewhere, firstEver] = [await open(type), await open(type), await open(type)];
    await own.signIn(holder);
    await elsewhere.signIn(second);
    await firstEver.signIn(await world.holder());
    await ask(type, "block", "kyc-1");
    expect((await ask(type, "block", "kyc-new")).body).toMatchObject({ enrolled: false, blocked: true });

    const ended = { status: "rejected", reason: expect.stringContaining("can't give you a credential") };
    expect([await own.view(), await uncollected.enrolment.view()]).toMatchObject([ended, ended]);
    await expect(collect(holder, uncollected)).rejects.toThrow();
    for (const [each, reference] of [
      [own, "kyc-1"],
      [elsewhere, "kyc-1"],
      [elsewhere, "kyc-1"],
      [firstEver, "kyc-new"],
    ]) {
      expect(await each.report(approval(reference))).toEqual(refused(403, "PERSON_BLOCKED"));
      expect(await each.view()).toMatchObject(ended);
    }
    const again = await open(type);
    expect(await again.signIn(holder)).toEqual(refused(403, "PERSON_BLOCKED"));
    expect((await type.issuer.call("GET", "/credentials")).items).toHaveLength(1);

    expect((await ask(type, "unblock", "kyc-1")).body).toMatchObject({ wasBlocked: true, blocked: false });
    expect((await ask(type, "unblock", "kyc-1")).body).toMatchObject({ wasBlocked: false });
    expect((await ask(type, "unblock", "kyc-0")).status).toBe(404);
    // The same profile gives the same nullifier, so a ban still holds.
    expect((await enrol(type, second, approval("kyc-1"))).credential.vc.credentialSubject.id).toBe(
      holder.did,
    );
    expect(shared.checks.taken.filter(({ data }) => data.enrolmentId === again.id)).toEqual([]);

    await ask(type, "block", "kyc-1");
    expect(await ask(type, "release", "kyc-1")).toMatchObject({
      status: 403,
      body: { code: "PERSON_BLOCKED" },
    });
    expect((await ask(type, "find", "kyc-1")).body.subject).toBe(holder.did);
    const last = await open(type);
    await last.signIn(second);
    expect(await last.report(approval("kyc-1"))).toEqual(refused(403, "PERSON_BLOCKED"));
  });

  test("nobody goes back to a wallet that they have replaced, by a check, an invitation or a move", async () => {
    const [type, first, second] = [await newType(), await world.holder(), await world.holder()];
    const from = await first.profile("default");
    await enrol(type, first, approval("kyc-1"), from);
    // A release by mistake leaves them their nullifier.
    await ask(type, "release", "kyc-1");
    await enrol(type, first, approval("kyc-1"), from);
    await ask(type, "release", "kyc-1");
    await enrol(type, second, approval("kyc-1"));
    await ask(type, "release", "kyc-1");

    const checked = await open(type);
    await checked.signIn(first, { from });
    expect(await checked.report(approval("kyc-1"))).toEqual(refused(409, "MOVE_REFUSED"));
    expect(await checked.page()).toContain("given up as lost");

    const list = { type: type.name, people: [member("kyc-1")] };
    const [{ link }] = (await type.issuer.call("POST", "/people/import", list)).people;
    const invited = await (await newClub({ shared, world })).open(link);
    expect(await invited.signIn(first)).toEqual(refused(400, "LINK_CLOSED"));
    expect(await invited.page()).toContain("given up as lost");

    await collect(first, await enrol(type, first, approval("kyc-1")));
    const moved = await open(type, { fromMainDid: true });
    expect(await moved.signIn(first, { from })).toEqual(refused(409, "MOVE_REFUSED"));
    expect(await moved.page()).toContain("given up as lost");
  });

  test.each(["block", "release"])(
    "a %s also publishes a revocation that waits for its batch",
    async (action) => {
      const type = await newType();
      const { credential } = await enrol(type, await world.holder(), approval("kyc-1"));
      await type.issuer.revoke(credential);
      expect((await ask(type, action, "kyc-1")).body).toMatchObject({ revoked: 0 });
      await vi.waitUntil(() => isRevokedOnChain(type, credential), 20_000);
    },
  );

  test("an approval that races a block leaves no credential that counts", async () => {
    const type = await newType();
    for (const reference of ["kyc-1", "kyc-2", "kyc-3"]) {
      const enrolment = await open(type);
      await enrolment.signIn(await world.holder());
      const approving = enrolment.report(approval(reference), undefined, shared.b);
      await ask(type, "block", reference);
      await approving;
      expect((await enrolment.view()).status).toBe("rejected");
    }
    expect((await type.issuer.call("GET", "/credentials")).items.filter(({ revoked }) => !revoked)).toEqual(
      [],
    );
  });

  test("a new wallet gets its credential only once the chain has revoked the lost one's", async () => {
    const [type, lost, next] = [await newType(), await world.holder(), await world.holder()];
    const old = await enrol(type, lost, approval("kyc-1"));
    const { control } = world.stack.chain;
    await control.setAutomine(false);
    onTestFinished(() => control.setAutomine(true));
    await ask(type, "release", "kyc-1");
    const renewed = await enrol(type, next, approval("kyc-1"));
    shared.a.time.ahead = 121;
    await expect(collect(next, renewed)).rejects.toMatchObject({ code: "NOT_PUBLISHED" });
    shared.a.time.ahead = 0;

    const collecting = collect(next, renewed).then(() => isRevokedOnChain(type, old.credential));
    await control.setAutomine(true);
    await control.mine({ blocks: 1 });
    await type.issuer.publish();
    expect(await collecting).toBe(true);
  });

  test.each([
    ["another status type", { credentialStatusType: "Iden3commRevocationStatusV1.0" }],
    ["no expiry", { validFor: undefined }],
  ])(
    "a credential with %s is revoked once its holder has collected one that can be followed",
    async (_name, terms) => {
      const [before, holder] = [await newType(terms), await world.holder()];
      const { issuer, name, credentialSchema, type } = before;
      const old = await enrol(before, holder, approval("kyc-1"));
      await issuer.call("DELETE", `/enrolment-types/${name}`);
      await issuer.call("POST", "/enrolment-types", { name, credentialSchema, type, validFor: 3600 });
      const [first, second] = [
        await enrol(before, holder, approval("kyc-1")),
        await enrol(before, holder, approval("kyc-1")),
      ];
      const revoked = () =>
        Promise.all([old, first].map(async ({ credential }) => (await issuer.read(credential.id)).revoked));
      expect(await revoked()).toEqual([false, false]);
      await collect(holder, second);
      expect(await revoked()).toEqual([true, false]);
    },
  );

  test("the list has each enrolment with the operator's own id, which no stranger can set", async () => {
    const [type, holder] = [await newType(), await world.holder()];
    const list = async (query = "") =>
      (await type.issuer.call("GET", `/enrolments?sort=createdAt&${query}`)).items;
    const asStranger = await shared.a.send(
      "POST",
      "/v2/enrolments",
      { name: type.name, externalId: "c-1" },
      {},
    );
    expect(asStranger).toEqual(refused(401, "UNAUTHORIZED", "externalId"));

    const named = await open(type, { externalId: "c-1" }, bearer(CHECK_KEY));
    const otherCustomer = await open(type, { externalId: "c-2" }, bearer(CHECK_KEY));
    const [sharing, byCheck, idle] = [await open(type), await open(type), await open(type)];
    for (const each of [named, sharing, otherCustomer]) await each.signIn(holder);
    await byCheck.signIn(await world.holder());
    const asked = () => shared.checks.taken.filter(({ data }) => data.name === type.name);
    await vi.waitUntil(() => asked().length === 3, 20_000);
    expect(
      asked()
        .map(({ data }) => data.externalId)
        .sort(),
    ).toEqual(["c-1", "c-2", undefined]);
    await byCheck.report({ status: "checking", url: "https://kyc.veilgate.example/", externalId: "c-3" });
    await byCheck.report({ status: "rejected", reason: "Blurred." });
    const { credentialId } = (await named.report(approval("kyc-1"))).body;
    expect(await named.report({ ...approval("kyc-1"), externalId: "c-9" })).toEqual(
      refused(409, "SESSION_SPENT"),
    );
    expect(JSON.stringify(await sharing.view())).not.toContain('c-1"');

    const approved = {
      id: named.id,
      externalId: "c-1",
      status: "approved",
      subject: holder.did,
      credentialId,
      revoked: false,
      blocked: false,
    };
    expect(await list()).toMatchObject([
      { id: otherCustomer.id, externalId: "c-2", status: "checking" },
      { id: byCheck.id, externalId: "c-3", status: "rejected", reason: "Blurred." },
      { id: idle.id, status: "pending" },
      approved,
    ]);
    expect(await list("max_results=3&page=2")).toMatchObject([approved]);
    await ask(type, "block", "kyc-1");
    // The credential's row has all that the list needs.
    await type.issuer.call("DELETE", `/enrolment-types/${type.name}`);
    expect(await list("externalId=c-1")).toMatchObject([{ ...approved, revoked: true, blocked: true }]);
    expect([await list("status=pending"), await list("externalId=c-")]).toEqual([[], []]);
  });

  onOneDatabase(() => {
    const run = ({ issuer }, ...args: string[]) =>
      runCommand(checkout, ["issuer", ...args, "--url", shared.a.url, "--did", issuer.did], {
        VEILGATE_ISSUER_AUTH: AUTH,
      });

    test("the commands find, list, block, unblock and release, and each can be run twice", async () => {
      const [type, holder] = [await newType(), await world.holder()];
      const { credential } = await enrol(type, holder, { ...approval("kyc-1"), externalId: "c-1" });
      expect((await run(type, "find", "kyc-1")).stdout).toMatch(
        /Tied to did:.*Not blocked.* for c-1: expires/s,
      );

      const blocked = await run(type, "block", "kyc-1");
      expect(blocked).toMatchObject({
        code: 0,
        stdout: expect.stringMatching(/revoked 1\.\nThe chain has every/),
      });
      expect(blocked.stderr).toMatch(/addresses are unknown.*--gateway/);
      expect(await isRevokedOnChain(type, credential)).toBe(true);
      expect(JSON.parse((await run(type, "block", "kyc-1", "--json")).stdout)).toMatchObject({
        blocked: true,
        revoked: 0,
        published: true,
        addresses: null,
      });
      expect((await run(type, "block", "kyc-1", "--ban")).code).toBe(2);
      expect((await run(type, "enrolments")).stdout).toMatch(/^.* blocked +KYCAgeCredential +c-1\n$/);
      expect((await run(type, "unblock", "kyc-1")).stdout).toContain("can enrol again");
      expect((await run(type, "unblock", "kyc-1")).stdout).toContain("was not blocked");

      const renewed = await enrol(type, holder, approval("kyc-1"));
      expect((await run(type, "release", "kyc-1")).stdout).toContain("Revoked and published: 1 credential.");
      expect(await isRevokedOnChain(type, renewed.credential)).toBe(true);
      expect(await run(type, "release", "kyc-1")).toMatchObject({
        code: 0,
        stdout: expect.stringContaining("tied to no profile"),
      });
    });

    test("block fails on a reference that nobody has enrolled under, and blocks it all the same", async () => {
      const type = await newType();
      expect(await run(type, "block", "kyc-typo")).toMatchObject({
        code: 1,
        stdout: "",
        stderr: expect.stringMatching(/nothing was revoked.*--ahead/s),
      });
      expect((await ask(type, "find", "kyc-typo")).body).toMatchObject({ blocked: true });
      expect((await run(type, "block", "kyc-typo", "--ahead")).code).toBe(0);
      expect((await run(type, "block", " ")).code).toBe(2);
    });

    test("block says so if it can't publish, keeps the block, and a second run finishes it", async () => {
      const [type, holder] = [await newType(), await world.holder()];
      const { credential } = await enrol(type, holder, approval("kyc-1"));
      const { control, account, reader } = world.stack.chain;
      const { address } = (await account("tests' publisher")).account;
      const refill = { address, value: await reader.getBalance({ address }) };
      await control.setBalance({ address, value: 0n });
      onTestFinished(() => control.setBalance(refill));
      const failed = await run(type, "block", "kyc-1");
      expect(failed).toMatchObject({
        code: 1,
        stderr: expect.stringMatching(/PUBLISH_UNAVAILABLE.*can't pay/),
      });
      expect(failed.stdout).toBe(
        "The person is blocked. They have had 1 credential, of which this run revoked 1.\n",
      );
      await control.setBalance(refill);
      expect((await run(type, "block", "kyc-1")).code).toBe(0);
      expect(await isRevokedOnChain(type, credential)).toBe(true);
    });
  });
}
