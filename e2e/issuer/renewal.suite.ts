import { randomUUID } from "node:crypto";
import { readFile, writeFile } from "node:fs/promises";
import { AtomicQueryV3PubSignals, PROTOCOL_CONSTANTS } from "@0xpolygonid/js-sdk";
import { openContexts } from "@veilgate/policy";
import { AUTHORIZATION_REQUEST, PLAIN_MESSAGE } from "@veilgate/protocol/internal/iden3";
import { expect, onTestFinished, test } from "vitest";
import { hasPostgres } from "../support/databases.js";
import { AGE_SCHEMA, ageRequest, refused } from "../support/issuer-world.js";
import { AGE } from "../support/projects.js";
import { checkout } from "../support/stack.js";
import { unpatchedWallet } from "../support/unpatched.js";
import { approval, enrolling } from "./enrolling.js";
import { DAY, inSeconds, member, newClub, take } from "./listing.js";
import type { Suite } from "./suite.js";

const refresh = (holder) => holder.refresh({ fetchProofs: "simulated" });

export function testRenewal(suite: Suite) {
  const { world, shared, onOneDatabase } = suite;
  const ada = [{ personRef: "kyc-1" }];

  test("a refresh gives only what the operator has renewed, once, on the same profile, to its holder", async () => {
    const club = await newClub(suite);
    const { holder, did, id } = await club.join("kyc-1", { expiration: inSeconds(100) });
    const other = await club.join("kyc-2", { expiration: inSeconds(100) });
    expect(await refresh(holder)).toEqual([]);
    const [{ status, link }] = await club.renewing(ada);
    expect([status, await club.renewing(ada)]).toMatchObject(["renewed", [{ status: "waiting", link }]]);
    expect(await refresh(other.holder)).toEqual([]);

    // Another member names Ada's credential, as their own, and with no proof at all.
    const { vc } = await club.issuer.read(id);
    await other.holder.save({ ...vc, credentialSubject: { ...vc.credentialSubject, id: other.did } });
    await expect(refresh(other.holder)).rejects.toThrow("status 400");
    const type = PROTOCOL_CONSTANTS.PROTOCOL_MESSAGE_TYPE.CREDENTIAL_REFRESH_MESSAGE_TYPE;
    const plain = { id: randomUUID(), type, from: did, to: club.issuer.did, body: { id, reason: "expired" } };
    expect((await shared.a.send("POST", "/v2/agent", plain, {})).status).toBe(400);

    const [renewal] = await refresh(holder);
    expect([await holder.credentials(), await refresh(holder)]).toEqual([[renewal], []]);
    const { credentials } = (await club.ask("find", "kyc-1")).body;
    // The old one may be holding up an admission, so it is not revoked before it expires.
    expect(credentials).toMatchObject([{ revoked: false }, { subject: did, revoked: false }]);
    expect(Date.parse(credentials[1].expiresAt) / 1000).toBeCloseTo(inSeconds(365 * DAY), -3);
    // Last year's list does not undo it.
    expect(await club.statuses([member("kyc-1", 19960424, { expiration: inSeconds(100) })])).toEqual([
      "collected",
    ]);
  });

  test("a renewal passes over the blocked and the revoked, and refuses a reference that nobody has", async () => {
    const club = await newClub(suite);
    const [blocked, revoked] = [await club.join("kyc-1"), await club.join("kyc-2")];
    await club.importing([member("kyc-3")]);
    const expiration = inSeconds(700 * DAY);
    await club.renewing(ada, { expiration });
    await club.ask("block", "kyc-1");
    expect(await refresh(blocked.holder)).toEqual([]);
    await club.issuer.revoke(await club.issuer.read(revoked.id));

    const people = ["kyc-1", "kyc-2", "kyc-3"].map((personRef) => ({ personRef }));
    const statuses = async (more) => (await club.renewing(people, more)).map(({ status }) => status);
    expect(await statuses({ expiration })).toEqual(["blocked", "revoked", "waiting"]);
    await expect(
      club.renewing([...people, { personRef: "kyc-0" }], { includeRevoked: true }),
    ).rejects.toMatchObject({ field: "people.3.personRef" });
    expect(await statuses({ includeRevoked: true })).toEqual(["blocked", "renewed", "waiting"]);
    expect(await refresh(revoked.holder)).toHaveLength(1);
  });

  test("what the API or a link gives a person's DID is theirs, and a release ends it for good", async () => {
    const club = await newClub(suite);
    const { issuer } = club;
    const { holder, did, id } = await club.join("kyc-1", { expiration: inSeconds(100) });
    const byApi = await issuer.issue({ expiration: inSeconds(365 * DAY) }, { id: did });
    expect(await refresh(holder)).toMatchObject([{ id: byApi.vc.id }]);
    expect((await issuer.send("DELETE", `/credentials/${byApi.id}`)).status).toBe(400);

    expect((await club.ask("release", "kyc-1")).body.revoked).toBe(2);
    await issuer.publish();
    expect([await club.isRevokedOnChain(id), await club.isRevokedOnChain(byApi.id)]).toEqual([true, true]);
    const toLostPhone = await issuer.send("POST", "/credentials", ageRequest({}, { id: did }));
    expect(toLostPhone).toEqual(refused(400, "CREDENTIAL_INVALID", "credentialSubject.id"));
    expect(await club.renewing(ada, { includeRevoked: true })).toEqual([{ status: "released" }]);

    // The phone turns up, and its owner collects the new invitation with it.
    const [{ link }] = await club.importing([member("kyc-1")]);
    await (await club.open(link)).signIn(holder);
    expect((await issuer.send("POST", "/credentials", ageRequest({}, { id: did }))).status).toBe(201);
  });

  test("a wallet that took the wrong invitation, and then its own, loses nothing with the other member", async () => {
    const club = await newClub(suite);
    const { holder, did } = await club.join("kyc-1");
    await club.ask("release", "kyc-1");
    const [{ link }] = await club.importing([member("kyc-2")]);
    await (await club.open(link)).signIn(holder);
    const byApi = await club.issuer.issue({}, { id: did, birthday: 19900101 });
    expect((await club.ask("find", "kyc-1")).body).toMatchObject({
      enrolled: true,
      credentials: [{ revoked: true }],
    });

    await club.join("kyc-1");
    await club.ask("release", "kyc-1");
    await club.ask("block", "kyc-1");
    expect((await club.ask("find", "kyc-2")).body.credentials).toMatchObject([
      { revoked: false },
      { id: byApi.id, revoked: false },
    ]);
    expect((await club.issuer.send("POST", "/credentials", ageRequest({}, { id: did }))).status).toBe(201);
  });

  test("an issuance or a renewal that races a block leaves no credential that counts", async () => {
    const club = await newClub(suite);
    const { did } = await club.join("kyc-1");
    const replica = shared.b.identity(club.issuer.did);
    const racing = [
      ...Array.from({ length: 4 }, () => replica.send("POST", "/credentials", ageRequest({}, { id: did }))),
      replica.send("POST", "/people/renew", {
        type: AGE.type,
        people: ada,
        expiration: inSeconds(700 * DAY),
      }),
    ];
    await Promise.race(racing);
    await Promise.all([club.ask("block", "kyc-1"), ...racing]);
    expect((await replica.send("POST", "/credentials", ageRequest({}, { id: did }))).body.code).toBe(
      "PERSON_BLOCKED",
    );
    expect((await club.issuer.call("GET", "/credentials")).items.filter(({ revoked }) => !revoked)).toEqual(
      [],
    );
  });

  test("a renewed credential is revoked once it has expired and its wallet has the new one", async () => {
    const club = await newClub(suite);
    const { holder, id } = await club.join("kyc-1", { expiration: inSeconds(100) });
    shared.a.time.ahead = 101;
    expect(await club.statuses([member("kyc-1")])).toEqual(["lapsed"]);
    const [{ link }] = await club.renewing(ada);
    // A wallet refreshes no revoked credential.
    expect((await club.issuer.read(id)).revoked).toBe(false);
    await take(holder, link);
    expect((await club.issuer.read(id)).revoked).toBe(true);
  });

  onOneDatabase(() => {
    test("a wallet whose credential has expired fetches the renewal unasked, and proves with the same nullifier", async () => {
      const club = await newClub(suite);
      const query = {
        allowedIssuers: [club.issuer.did],
        ...AGE,
        credentialSubject: { birthday: { $lt: 20100101 } },
      };
      const scope = [
        { id: 1, circuitId: "credentialAtomicQueryV3", params: { nullifierSessionId: "1" }, query },
      ];
      const request = {
        id: "1",
        thid: "1",
        typ: PLAIN_MESSAGE,
        type: AUTHORIZATION_REQUEST,
        from: club.issuer.did,
        body: { callbackUrl: shared.a.url, scope },
      };
      const nullifierOf = async (holder) => {
        const { response } = await holder.respond(request, { proofs: "simulated" });
        const signals = new TextEncoder().encode(JSON.stringify(response.body.scope[0].pub_signals));
        return new AtomicQueryV3PubSignals().pubSignalsUnmarshal(signals).nullifier;
      };
      const { holder, id } = await club.join("kyc-1");
      const first = await nullifierOf(holder);
      // The wallet's copy alone is aged, since its clock is the real one. It is never proved with again.
      await holder.save({ ...(await club.issuer.read(id)).vc, expirationDate: "2020-01-01T00:00:00Z" });
      await expect(nullifierOf(holder)).rejects.toThrow("has expired");
      await club.renewing(ada, { expiration: inSeconds(700 * DAY) });
      expect([await nullifierOf(holder), first > 0n]).toEqual([first, true]);
      expect(await holder.credentials()).toEqual([expect.not.objectContaining({ id })]);
    });

    test.runIf(hasPostgres)(
      "a credential that expires after its renewal was fetched is revoked then",
      async () => {
        const club = await newClub(suite);
        shared.a.time.ahead = -100;
        const expiration = inSeconds(-10);
        const [fetched, unfetched] = [
          await club.join("kyc-1", { expiration }),
          await club.join("kyc-2", { expiration }),
        ];
        await club.renewing([...ada, { personRef: "kyc-2" }]);
        await refresh(fetched.holder);
        // A replica looks for such credentials as it starts, and then each minute.
        const replica = await world.start({ ...shared.env, VEILGATE_PUBLIC_URL: shared.a.url });
        onTestFinished(replica.stop);
        await expect
          .poll(async () => (await club.issuer.read(fetched.id)).revoked, { timeout: 20_000 })
          .toBe(true);
        expect((await club.issuer.read(unfetched.id)).revoked).toBe(false);
      },
    );

    test("js-sdk as published takes an invitation from its page, and refreshes the credential", async () => {
      const club = await newClub(suite);
      const contexts = await openContexts({ folder: `${checkout}/contexts`, offline: true });
      const wallet = await unpatchedWallet(world.stack, contexts, randomUUID());
      const [{ link }] = await club.importing([member("kyc-1")]);
      const page = await club.open(link);
      await wallet.scan(await page.walletLink());
      await wallet.scan(await page.walletLink());
      expect(await page.page()).toContain("is in your wallet");
      const held = async () =>
        (await club.ask("find", "kyc-1")).body.credentials.map(({ id }) => `urn:uuid:${id}`);
      const [first] = await held();
      await expect(wallet.refresh(first)).rejects.toThrow("status 409");
      await club.renewing(ada, { expiration: inSeconds(700 * DAY) });
      expect([first, await wallet.refresh(first)]).toEqual(await held());
    });

    test("an enrolled credential can be refreshed too, unless its schema has no room for that", async () => {
      const { newType, enrol } = enrolling(shared);
      const keys = [
        "@context",
        "id",
        "type",
        "issuer",
        "issuanceDate",
        "expirationDate",
        "credentialSchema",
        "credentialStatus",
        "credentialSubject",
        "proof",
      ];
      const { url } = await shared.a.call("POST", "/v2/documents", {
        name: `${randomUUID()}.json`,
        document: {
          $metadata: { uris: { jsonLdContext: AGE.context } },
          properties: Object.fromEntries(keys.map((key) => [key, {}])),
          additionalProperties: false,
        },
      });
      const services = [];
      for (const credentialSchema of [AGE_SCHEMA, url]) {
        const { credential } = await enrol(
          await newType({ credentialSchema }),
          await world.holder(),
          approval("kyc-1"),
        );
        services.push(credential.vc.refreshService?.id);
      }
      expect(services).toEqual([`${shared.a.url}/v2/agent?refresh`, undefined]);
    });

    test("the command renews by reference and from a list, and a second run renews nobody", async () => {
      const club = await newClub(suite);
      const [first, second] = [await club.join("kyc-1"), await club.join("kyc-2")];
      const { run, file } = await club.inFolder("reference,birthday\nkyc-1,19960424\nkyc-2,19900101\n");
      const renew = (rest: string) => run(`renew ${rest} --type ${AGE.type} --expires 2y`);
      expect(await renew("kyc-1 kyc-0")).toMatchObject({
        code: 1,
        stderr: expect.stringContaining("kyc-0: Nobody holds"),
      });
      await writeFile(file("old.csv"), "reference,Expires\nkyc-1,2020-01-01\n");
      expect((await renew("--from old.csv")).stdout).toMatch(
        /"Expires" decides the expiry in 1 row.*Nobody/s,
      );
      expect((await renew("kyc-1")).stdout).toContain("Renewed: 1 (kyc-1).");
      expect((await renew("--from members.csv --out links.csv")).stdout).toMatch(
        /Not collected yet: 1 \(kyc-1\).*Amended: 1 \(kyc-2\)/s,
      );
      expect((await renew("--from members.csv")).stdout).toContain("Nobody was invited, amended or renewed.");
      expect(await club.isRevokedOnChain(second.id)).toBe(true);
      const [, link] = (await readFile(file("links.csv"), "utf8")).split("\n")[1].split(",");
      await take(first.holder, link);
      expect(await refresh(second.holder)).toMatchObject([{ fields: { birthday: 19900101 } }]);
    });
  });
}
