import { randomUUID } from "node:crypto";
import { openContexts } from "@veilgate/policy";
import { expect, test, vi } from "vitest";
import { messageOf, refused } from "../support/issuer-world.js";
import { checkout } from "../support/stack.js";
import { unpatchedWallet } from "../support/unpatched.js";
import { approval, enrolling } from "./enrolling.js";
import type { Suite } from "./suite.js";

export function testMainDid({ world, shared, onOneDatabase }: Suite) {
  const { newType, open, enrol } = enrolling(shared);
  const collect = (holder, { links }) => holder.scan(links.deepLink, { fetchProofs: "simulated" });
  const tieOf = async ({ issuer }, personRef = "kyc-1") =>
    (await issuer.call("POST", "/people/find", { personRef })).subject;

  async function enrolled(profile?: string) {
    const [type, holder] = [await newType(), await world.holder()];
    const first = await enrol(type, holder, approval("kyc-1"), profile && (await holder.profile(profile)));
    await collect(holder, first);
    return { type, holder, first };
  }

  async function move(type, holder, from: string) {
    const enrolment = await open(type, { fromMainDid: true });
    return { ...enrolment, answer: await enrolment.signIn(holder, { from }) };
  }

  test("its holder moves it to a profile with no check, and only to one", async () => {
    const { type, holder, first } = await enrolled();
    const [profile, another] = [await holder.profile("a"), await holder.profile("b")];
    const stayed = await move(type, holder, holder.did);
    expect(stayed.answer).toEqual(refused(409, "MOVE_REFUSED"));
    expect(await stayed.page()).toMatch(/main DID again.*from=main-did/s);

    const moved = await move(type, holder, profile);
    expect(moved.answer).toEqual({ status: 200, body: {} });
    // The old credential can still be proved, and must not lead to a second nullifier.
    await move(type, holder, another);
    expect(await tieOf(type)).toBe(profile);
    const { items } = await type.issuer.call("GET", "/credentials?sort=createdAt");
    const { expirationDate, credentialSubject } = first.credential.vc;
    expect(items).toMatchObject([
      { revoked: false },
      { vc: { expirationDate, credentialSubject: { ...credentialSubject, id: profile } } },
    ]);

    await collect(holder, await moved.view());
    expect((await type.issuer.read(first.credential.id)).revoked).toBe(true);
    expect(await moved.page()).toContain("is in your wallet");
    expect(shared.checks.taken.filter(({ data }) => data.enrolmentId === moved.id)).toEqual([]);
  });

  test("someone who has a nullifier can't move, not even by showing another credential that is on their main DID", async () => {
    const { type, holder, first } = await enrolled("a");
    const [profile, another] = [await holder.profile("a"), await holder.profile("b")];
    expect((await move(type, holder, another)).answer.body).toMatchObject({
      code: "MOVE_REFUSED",
      message: expect.stringContaining("on a private profile already"),
    });

    // The wallet passes over a revoked credential, and so shows the one that the API gave it.
    await holder.scan(await type.issuer.offer(await type.issuer.issue({}, { id: holder.did })), {
      fetchProofs: "simulated",
    });
    await type.issuer.revoke(first.credential);
    await type.issuer.publish();
    await enrol(type, holder, approval("kyc-1"), profile);
    expect((await move(type, holder, another)).answer.body.message).toContain("can't find the enrolment");
    expect(await tieOf(type)).toBe(profile);
  });

  test("a credential that shares its millisecond with another moves nobody", async () => {
    const [type, victim, holder] = [await newType(), await world.holder(), await world.holder()];
    shared.a.time.stop();
    await enrol(type, victim, approval("kyc-1"));
    await collect(holder, await enrol(type, holder, approval("kyc-2")));
    expect((await move(type, holder, await holder.profile("a"))).answer).toEqual(
      refused(409, "MOVE_REFUSED"),
    );
    expect([await tieOf(type), await tieOf(type, "kyc-2")]).toEqual([victim.did, holder.did]);
  });

  onOneDatabase(() => {
    test.each([
      [
        "a block",
        "PERSON_BLOCKED",
        ({ issuer }) => issuer.call("POST", "/people/block", { personRef: "kyc-1" }),
      ],
      ["a revocation", "MOVE_REFUSED", ({ issuer }, { credential }) => issuer.revoke(credential)],
    ])("a proof from before %s brings no new credential", async (_name, code, end) => {
      const { type, holder, first } = await enrolled();
      const { request } = await open(type, { fromMainDid: true });
      const { token } = await holder.respond(request, {
        proofs: "simulated",
        from: await holder.profile("a"),
      });
      await end(type, first);
      const answer = await fetch(request.body.callbackUrl, { method: "POST", body: token });
      expect(await answer.json()).toMatchObject({ code });
      expect((await type.issuer.call("GET", "/credentials")).items).toHaveLength(1);
    });

    test("the pages lead js-sdk as published through it", async () => {
      const type = await newType();
      const contexts = await openContexts({ folder: `${checkout}/contexts`, offline: true });
      const wallet = await unpatchedWallet(world.stack, contexts, randomUUID());
      const enrolment = await open(type);
      const toMainDid = { ...enrolment.request, to: wallet.did };
      await wallet.scan(`iden3comm://?i_m=${encodeURIComponent(btoa(JSON.stringify(toMainDid)))}`);
      await wallet.scan((await enrolment.report(approval("kyc-1"))).body.links.deepLink);
      expect(await tieOf(type)).toBe(wallet.did);

      const help = /on my main identity.*?action="([^"]+)"/s;
      const [, action] = help.exec(await (await fetch(type.enrolUrl)).text());
      expect(help.exec(await enrolment.page())[1]).toBe(action);
      const { url } = await fetch(action, { method: "POST" });
      const linkOnPage = async () =>
        /href="(iden3comm:[^"]+)"/.exec(await (await fetch(url)).text())[1].replaceAll("&#38;", "&");
      await wallet.scan(await linkOnPage());
      const profile = await wallet.didFor(type.issuer.did);
      expect(await messageOf(await linkOnPage())).toMatchObject({ to: profile });
      await wallet.scan(await linkOnPage());
      await vi.waitUntil(async () => !(await type.issuer.isPending()), 20_000);
      expect(
        (await type.issuer.call("POST", "/people/find", { personRef: "kyc-1" })).credentials,
      ).toMatchObject([
        { subject: wallet.did, revocation: { published: true } },
        { subject: profile, revoked: false },
      ]);
    });
  });
}
