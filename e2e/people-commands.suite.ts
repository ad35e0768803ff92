import { createIssuerClient } from "@veilgate/issuer/client";
import { createRollupClient } from "@veilgate/protocol";
import { linksToMessage } from "@veilgate/protocol/internal/iden3";
import { beforeAll, expect, test } from "vitest";
import { runCommand } from "./support/in-process.js";
import { messageOf } from "./support/issuer-world.js";
import { queryOf } from "./support/projects.js";
import { serve } from "./support/servers.js";
import { readStack } from "./support/up.js";

const AML = { context: "https://veilgate.example/contexts/kyc-aml-v1.jsonld", type: "KYCAMLCredential" };

export const screened = {
  validFor: "90d",
  followCredential: true,
  onePerPerson: true,
  queries: [{ ...queryOf(AML, { status: { $eq: "passed" } }), circuitId: "credentialAtomicQueryV3" }],
};

/** An operator follows docs/people.md on a running `veilgate up`, whose project has the policy `screened`. */
export function testPeopleCommands(folder: () => string) {
  let stack: Awaited<ReturnType<typeof readStack>>;
  let issuer: ReturnType<typeof createIssuerClient>;
  beforeAll(async () => {
    stack = await readStack(folder());
    issuer = createIssuerClient(stack.issuer, { auth: stack.issuerAuth });
  });

  const run = (...args: string[]) => runCommand(folder(), args);
  async function succeed(...args: string[]) {
    const { code, stdout, stderr } = await run(...args, "--json");
    expect(code, stderr).toBe(0);
    return JSON.parse(stdout);
  }
  const scan = (holder: string, { deepLink }) => succeed("wallet", "scan", deepLink, "--holder", holder);
  const admit = async (holder: string) =>
    (await succeed("wallet", "admit", "screened", "--holder", holder)).address;
  const refusalOf = async (holder: string) =>
    (await run("wallet", "admit", "screened", "--holder", holder)).stderr;
  const statusOf = (address) => createRollupClient(stack).whitelistStatus(address);
  const isAdmitted = async (address) => (await statusOf(address)).admissions.length > 0;
  const open = (more = {}) => issuer.call("POST", "/v2/enrolments", { name: AML.type, ...more });

  /** `to` is the DID that signs in, which is by default a profile. */
  async function enrol(holder: string, personRef: string, to?: string) {
    const { id, links } = await open();
    await scan(holder, linksToMessage({ ...(await messageOf(links.deepLink)), to }));
    const approved = await issuer.call("POST", `/v2/enrolments/${id}/result`, {
      status: "approved",
      personRef,
      credentialSubject: { name: personRef, status: "passed" },
      expiration: Math.floor(Date.now() / 1000) + 86_400,
    });
    await scan(holder, approved.links);
  }

  test("block shows a person's address and bans it when told to, and their ban outlasts the unblock", async () => {
    await enrol("erin", "kyc-1");
    await enrol("finn", "kyc-2");
    const [erin, finn] = [await admit("erin"), await admit("finn")];

    const down = ["--gateway", await serve((_request, response) => response.writeHead(502).end())];
    expect(
      await runCommand(folder(), ["issuer", "block", "kyc-1", "--ban", ...down], { VEILGATE_ADMIN_KEY: "a" }),
    ).toMatchObject({
      code: 1,
      stdout: expect.stringContaining("The chain has every revocation."),
      stderr: expect.stringMatching(/GATEWAY_UNAVAILABLE.*none was banned.*ends no access/s),
    });
    expect((await run("issuer", "block", "kyc-1")).stdout).toContain(
      `${erin}  screened\nNo address was banned.`,
    );
    await expect.poll(() => isAdmitted(erin)).toBe(false);
    expect((await statusOf(erin)).banned).toBe(false);

    expect(await succeed("issuer", "block", "kyc-1", "--ban")).toMatchObject({
      addresses: [{ address: erin, policies: ["screened"] }],
      ban: { addresses: [erin], applied: true },
    });
    expect((await succeed("issuer", "block", "kyc-1", "--ban")).ban.txHashes).toEqual([]);
    await succeed("issuer", "unblock", "kyc-1");
    await enrol("erin", "kyc-1");
    expect(await refusalOf("erin")).toMatch(/BANNED/);
    expect([(await statusOf(erin)).banned, await isAdmitted(finn)]).toEqual([true, true]);
  });

  test("after a release, the lost phone's admission has ended when the new one's begins", async () => {
    await enrol("lost", "kyc-3");
    const lost = await admit("lost");
    await succeed("issuer", "release", "kyc-3");
    await enrol("found", "kyc-3");
    const found = await admit("found");
    expect([await isAdmitted(lost), await isAdmitted(found)]).toEqual([false, true]);
  });

  test("someone who enrolled with their main DID is refused, moves the credential, and gets in", async () => {
    const holders = await fetch(`${stack.wallet}/api/holders`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ holder: "gus" }),
    });
    await enrol("gus", "kyc-4", (await holders.json()).did);
    expect(await refusalOf("gus")).toMatch(/NULLIFIER_ZERO.*issuer's page/s);

    const { id, secret, links } = await open({ fromMainDid: true });
    await scan("gus", links);
    const view = await fetch(`${stack.issuer}/v2/enrolments/${id}`, {
      headers: { authorization: `Bearer ${secret}` },
    });
    await scan("gus", (await view.json()).links);
    await expect
      .poll(async () => (await succeed("issuer", "find", "kyc-4")).credentials[0].revocation?.published)
      .toBe(true);
    expect(await isAdmitted(await admit("gus"))).toBe(true);
  });
}
