import { readdir, readFile, stat, writeFile } from "node:fs/promises";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { newDatabase } from "../support/databases.js";
import { AGE_SCHEMA, ageRequest, BASIC, refused } from "../support/issuer-world.js";
import { AGE } from "../support/projects.js";
import { serve } from "../support/servers.js";
import { approval, enrolling } from "./enrolling.js";
import { DAY, inSeconds, member, newClub, take } from "./listing.js";
import type { Suite } from "./suite.js";

const pageOf = async (link: string) => (await fetch(link)).text();
const rowsOf = async (file: string) =>
  (await readFile(file, "utf8"))
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));

export function testMembers(suite: Suite) {
  const { world, shared, onOneDatabase } = suite;

  test("an invitation makes one wallet that member, however many sign in at once", async () => {
    const club = await newClub(suite);
    const [{ link }] = await club.importing([member("kyc-1", 19960424, { externalId: "Ada" })]);
    // A mail scanner opens it, and so do two people.
    expect(await pageOf(link)).toContain("works once");
    const [pages, holders] = [
      [await club.open(link), await club.open(link)],
      [await world.holder(), await world.holder()],
    ];
    const answers = await Promise.all([
      pages[0].signIn(holders[0], shared.a),
      pages[1].signIn(holders[1], shared.b),
    ]);
    const [won, lost] = answers[0].status === 200 ? [0, 1] : [1, 0];
    expect(answers[lost]).toEqual(refused(400, "LINK_CLOSED"));
    expect(await pages[lost].page()).toContain("has been used");

    // The member has closed the page before fetching, so the link still serves their wallet, and no other.
    expect(await club.statuses([member("kyc-1")])).toEqual(["waiting"]);
    expect((await (await club.open(link)).signIn(holders[lost])).status).toBe(400);
    const again = await club.open(link);
    expect((await again.signIn(holders[won])).body.body).toEqual(answers[won].body.body);
    expect((await take(holders[won], await again.walletLink())).fields).toEqual({ birthday: 19960424 });

    expect(await pageOf(link)).toContain("has been used");
    await expect(holders[lost].scan(link)).rejects.toMatchObject({ code: "LINK_CLOSED" });
    expect(await club.importing([member("kyc-1")], { reinviteExpired: true })).toEqual([
      { status: "collected" },
    ]);
    expect(await club.importing([member("kyc-1", 19960424, { reinvite: true })])).toEqual([
      { status: "collected" },
    ]);
    expect((await club.ask("find", "kyc-1")).body).toMatchObject({
      subject: await holders[won].profile("default"),
      credentials: [
        { externalId: "Ada", statusType: "SparseMerkleTreeProof", expiresAt: expect.any(String) },
      ],
      invitations: [{ status: "used" }],
    });
  });

  test("an invitation ends when it expires, is withdrawn or its person is blocked, and only a reinvitation undoes that", async () => {
    const [club, holder] = [await newClub(suite), await world.holder()];
    const people = ["kyc-1", "kyc-2", "kyc-3"].map((reference) => member(reference));
    const links = (await club.importing(people, { linkExpiration: inSeconds(100) })).map(({ link }) => link);
    const pages = await Promise.all(links.map(club.open));
    expect((await club.ask("withdraw", "kyc-2")).body).toEqual({ withdrawn: 1 });
    expect((await club.ask("withdraw", "kyc-0")).status).toBe(404);
    await club.ask("block", "kyc-3");
    for (const page of pages.slice(1)) expect(await page.signIn(holder)).toEqual(refused(400, "LINK_CLOSED"));
    shared.a.time.ahead = 101;
    expect((await pages[0].signIn(holder)).body.message).toContain("has expired");
    expect(await club.statuses(people)).toEqual(["expired", "withdrawn", "blocked"]);
    await club.ask("unblock", "kyc-3");
    expect(await club.statuses(people, { reinviteExpired: true })).toEqual([
      "invited",
      "withdrawn",
      "withdrawn",
    ]);
    const [{ link }] = await club.importing([{ ...people[1], reinvite: true }]);
    for (const old of links.slice(0, 2)) expect(await pageOf(old)).toContain("is not known");
    expect((await (await club.open(link)).signIn(holder)).status).toBe(200);
  });

  test("a changed row amends the invitation, or replaces the credential on the same profile", async () => {
    const club = await newClub(suite);
    const ada = await club.join("kyc-1");
    const [{ link }] = await club.importing([member("kyc-2")]);
    const changed = [member("kyc-1", 19900101), member("kyc-2", 19900202), member("kyc-3")];
    expect(await club.importing(changed, { dryRun: true })).toEqual([
      { status: "amended" },
      { status: "amended" },
      { status: "invited" },
    ]);
    expect((await club.ask("find", "kyc-3")).status).toBe(404);

    const other = shared.b
      .identity(club.issuer.did)
      .call("POST", "/people/import", { type: AGE.type, people: changed });
    const [results, { people: alsoResults }] = await Promise.all([club.importing(changed), other]);
    expect(results.slice(1).map((each) => each.link)).toEqual([link, alsoResults[2].link]);
    const [before, after, ...more] = (await club.ask("find", "kyc-1")).body.credentials;
    expect([before.revoked, after, more]).toMatchObject([
      true,
      { revoked: false, subject: ada.did, expiresAt: before.expiresAt },
      [],
    ]);
    const bob = await world.holder();
    await expect(take(bob, results[0].link)).rejects.toThrow("not a DID of theirs");
    expect((await take(ada.holder, results[0].link)).fields).toEqual({ birthday: 19900101 });
    const page = await club.open(link);
    await page.signIn(bob);
    expect((await take(bob, await page.walletLink())).fields).toEqual({ birthday: 19900202 });
    expect(await club.statuses(changed)).toEqual(["collected", "collected", "waiting"]);
    expect((await club.issuer.call("GET", "/enrolments?status=approved")).items).toMatchObject([
      { revoked: false },
      { revoked: false },
    ]);

    await club.issuer.revoke(await club.issuer.read(after.id));
    expect(await club.importing([changed[0]])).toEqual([{ status: "revoked" }]);
  });

  test("a wallet is one member, and a member one wallet, until a release", async () => {
    const [club, next] = [await newClub(suite), await world.holder()];
    const ada = await club.join("kyc-1");
    const [{ link: bobs }] = await club.importing([member("kyc-2")]);
    expect((await (await club.open(bobs)).signIn(ada.holder)).body.message).toContain("another member");
    expect(await club.statuses([member("kyc-2")])).toEqual(["waiting"]);

    const named = [{ personRef: "kyc-1", credentialSubject: { name: "Ada" } }];
    const invite = async (type: string, people) => (await club.importing(people, { type }))[0].link;
    const page = await club.open(await invite("KYCNameCredential", named));
    expect(await page.signIn(next)).toEqual({ status: 200, body: {} });
    expect(await page.page()).toContain("only the wallet that holds it");
    const unopened = await invite("KYCAMLCredential", [
      { ...named[0], credentialSubject: { name: "Ada", status: "passed" } },
    ]);
    expect((await club.ask("find", "kyc-1")).body.credentials.map(({ subject }) => subject)).toEqual([
      ada.did,
      ada.did,
    ]);

    await club.ask("release", "kyc-1");
    const [{ status, link }] = await club.importing([member("kyc-1")]);
    expect(status).toBe("invited");
    for (const old of [ada.link, unopened]) expect((await fetch(old)).status).toBe(400);
    expect((await (await club.open(link)).signIn(next)).body.to).toBe(await next.profile("default"));
  });

  test("a check's approval closes the invitation, which would bring back the list's fields", async () => {
    const { newType, enrol } = enrolling(shared);
    const type = await newType();
    const { people } = await type.issuer.call("POST", "/people/import", {
      type: type.name,
      people: [member("kyc-1")],
    });
    await enrol(type, await world.holder(), approval("kyc-1", 20150101));
    expect(await pageOf(people[0].link)).toContain("has been used");
  });

  test("one fault changes nothing, and a dry run names each", async () => {
    const club = await newClub(suite);
    await club.importing([member("007")]);
    const people = [
      member("kyc-1"),
      { personRef: "kyc-2", credentialSubject: { birthday: 29990101, documentType: "x" } },
      { personRef: "kyc-3", credentialSubject: { birthday: 19960424, nickname: "x" } },
      member("kyc-4", 19960424, { expiration: 1 }),
      member("kyc-1"),
      member("7"),
    ];
    const planned = await club.importing(people, { dryRun: true });
    expect(planned.map(({ faults = [] }) => faults.map(({ field }) => field.split(".").at(-1)))).toEqual([
      [],
      ["birthday", "documentType"],
      ["nickname"],
      ["expiration"],
      ["personRef"],
      ["personRef"],
    ]);
    await expect(club.importing(people)).rejects.toMatchObject({
      field: "people.1.credentialSubject.birthday",
    });
    expect((await club.ask("find", "kyc-1")).status).toBe(404);
    expect(await club.statuses([member("7")], { exactReferences: true })).toEqual(["invited"]);
    expect((await club.issuer.send("POST", "/people/import", { type: AGE.type, people }, {})).status).toBe(
      401,
    );
  });

  onOneDatabase(() => {
    test("a link and the API refuse a personRef, which they can't tie", async () => {
      const { issuer } = await newClub(suite);
      const { id: schemaID } = await issuer.call("POST", "/schemas", {
        url: AGE_SCHEMA,
        schemaType: AGE.type,
      });
      expect([
        await issuer.send("POST", "/credentials/links", { schemaID, ...member("kyc-1") }),
        await issuer.send("POST", "/credentials", ageRequest({ personRef: "kyc-1" })),
      ]).toEqual([
        refused(400, "REQUEST_INVALID", "personRef"),
        refused(400, "REQUEST_INVALID", "personRef"),
      ]);
    });

    test("an issuer with no check invites, and lets nobody else enrol", async () => {
      const a = await world.start(await newDatabase(shared.env.DATABASE_URL ? "PostgreSQL" : "PGlite"));
      onTestFinished(a.stop);
      const club = await newClub({ world, shared: { a } });
      const { link } = await club.join("kyc-1");
      const [start] = link.split("?");
      expect(await pageOf(start)).toContain("by invitation");
      expect((await fetch(start, { method: "POST" })).status).toBe(403);
      // Nor does one that has a check.
      const [{ link: other }] = await (await newClub(suite)).importing([member("kyc-1")]);
      expect((await fetch(other.split("?")[0], { method: "POST" })).status).toBe(403);
    });

    test("the command names each bad cell, writes links that only their owner can read, and can be run again", async () => {
      const club = await newClub(suite);
      const list = "Reference;Name;Birthday\r\nkyc-1;Ada;03/04/1990\r\nkyc-2;Bob;31/12/2999\r\nKYC-1;Cy;\r\n";
      const { run, file } = await club.inFolder(list);
      const command = `import members.csv --type ${AGE.type} --out links.csv`;
      const failed = await run(command);
      expect(failed.code).toBe(1);
      expect(failed.stderr.match(/^Line .*/gm)).toEqual([
        expect.stringMatching(/^Line 2, Birthday: .*--dates dmy/),
        "Line 3, Birthday: It can't be in the future.",
        expect.stringMatching(/^Line 4, Reference: Line 2 has the same reference/),
        "Line 4, Birthday: It is required.",
      ]);
      await writeFile(file("members.csv"), list.replace("2999", "1999").replace("KYC-1;Cy;\r\n", ""));
      expect((await run(`${command} --dates dmy --check`)).stdout).toContain("To invite: 2 (kyc-1, kyc-2).");
      expect((await run(`${command.replace("links", "members")} --dates dmy`)).stderr).toContain(
        "not a file of links",
      );
      expect([await readdir(file(".")), await club.issuer.call("GET", "/enrolment-types")]).toEqual([
        ["members.csv"],
        [],
      ]);

      await writeFile(file("links.csv"), "", { mode: 0o666 });
      const done = await run(`${command} --dates dmy --json`);
      expect(JSON.parse(done.stdout)).toMatchObject({
        applied: true,
        people: [{ status: "invited" }, { status: "invited" }],
      });
      expect(done.stdout + done.stderr).not.toContain("invitation=");
      expect((await stat(file("links.csv"))).mode & 0o777).toBe(0o600);
      const [ada, bob] = await rowsOf(file("links.csv"));
      expect(ada).toEqual(["kyc-1", expect.any(String), "invited", expect.any(String), "Ada"]);
      expect(Date.parse(ada[3]) / 1000).toBeCloseTo(inSeconds(30 * DAY), -3);
      expect((await take(await world.holder(), ada[1])).fields).toEqual({ birthday: 19900403 });

      expect((await run(`${command} --dates dmy`)).stdout).toContain("Not collected yet: 1 (kyc-2).");
      expect((await rowsOf(file("links.csv"))).map((row) => row[1])).toEqual(["", bob[1]]);
      expect((await run("withdraw kyc-2")).stdout).toContain("Withdrew 1 invitation");
      expect(await run("withdraw kyc-1")).toMatchObject({
        code: 1,
        stderr: expect.stringContaining("has been used"),
      });
      // The other order changes Ada's birthday, and the command sees her old credential's revocation published.
      await writeFile(file("members.csv"), "reference,birthday\nkyc-1,03/04/1990\nkyc-2,19991231\n");
      expect((await run(`${command} --dates mdy --reinvite kyc-2`)).stdout).toMatch(
        /Invited: 1 \(kyc-2\).*Amended: 1 \(kyc-1\)/s,
      );
      expect((await club.ask("find", "kyc-1")).body.credentials[0].revocation.published).toBe(true);
      expect(await run("block kyc-2")).toMatchObject({
        code: 0,
        stdout: expect.stringContaining("is withdrawn"),
      });
    });

    test("a list that lacks a column leaves that field as it is, and an empty cell takes it away", async () => {
      const club = await newClub(suite);
      const { run, file } = await club.inFolder(
        "reference,birthday,documentType\nkyc-1,19960424,2\nkyc-2,19960424,3\n",
      );
      const command = `import members.csv --type ${AGE.type} --out links.csv`;
      await run(command);
      const [[, adas], [, bobs]] = await rowsOf(file("links.csv"));
      await take(await world.holder(), adas);
      await writeFile(file("members.csv"), "reference,birthday\nkyc-1,19960424\nkyc-2,19900101\n");
      expect((await run(command)).stdout).toMatch(/To amend: 1 \(kyc-2\).*up to date: 1/s);
      expect((await take(await world.holder(), bobs)).fields).toEqual({
        birthday: 19900101,
        documentType: 3,
      });
      await writeFile(file("members.csv"), "reference,documentType\nkyc-1,\n");
      expect((await run(`${command} --check`)).stdout).toContain("To amend: 1 (kyc-1)");
      await writeFile(file("members.csv"), "reference,documentType\nkyc-3,1\nkyc-4,1\n");
      expect((await run(command)).stderr).toMatch(/1 fault.*No column is headed birthday/s);
    });

    test("an import whose answer is lost half way goes on, and invites nobody twice", async () => {
      const club = await newClub(suite);
      const rows = Array.from({ length: 450 }, (_, at) => `kyc-${at},19960424`);
      const { run, file } = await club.inFolder(["reference,birthday", ...rows].join("\n"));
      const given = [];
      const cutting = await serve(async (request, response) => {
        const body = await text(request);
        const answer = await (
          await fetch(shared.a.url + request.url, { method: "POST", headers: BASIC, body })
        ).json();
        given.push(...answer.people.flatMap(({ link }) => link ?? []));
        if (given.length === 400) response.destroy();
        else response.end(JSON.stringify(answer));
      });
      const command = `import members.csv --type ${AGE.type} --out links.csv`;
      expect(await run(command, cutting)).toMatchObject({
        code: 1,
        stderr: expect.stringMatching(/Applying: 200 of 450.*same command again/s),
      });
      expect((await run(command)).stdout).toContain("Invited: 50 ");
      const links = (await rowsOf(file("links.csv"))).map((row) => row[1]);
      expect([links.slice(0, 400), new Set(links).size]).toEqual([given, 450]);
    });
  });
}
