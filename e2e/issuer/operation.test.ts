import { readFile } from "node:fs/promises";
import path from "node:path";
import { Validator } from "@seriousme/openapi-schema-validator";
import { startIssuer } from "@veilgate/issuer";
import { admit } from "@veilgate/protocol";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { findChromium, launchChromium } from "../support/chromium.js";
import { start } from "../support/command.js";
import { outcome } from "../support/dapp.js";
import { databaseKinds, newDatabase } from "../support/databases.js";
import { issuerAt, messageOf, refused, useIssuerWorld } from "../support/issuer-world.js";
import { AGE, queryOf } from "../support/projects.js";
import { checkout } from "../support/stack.js";

const unique = {
  validFor: "1d",
  onePerPerson: true,
  queries: [{ ...queryOf(AGE, { birthday: { $minAge: 18 } }), circuitId: "credentialAtomicQueryV3OnChain" }],
};
const world = useIssuerWorld({ unique });
const stackIssuer = () => issuerAt(world.stack.info.issuer, world.stack.info.issuerAuth);
const read = (file: string) => readFile(path.join(checkout, file), "utf8");

test("the OpenAPI file is valid, and is the one that is served", async () => {
  const served = await stackIssuer().call("GET", "/openapi.json");
  expect(await new Validator().validate(structuredClone(served))).toEqual({ valid: true });
  await expect(`${JSON.stringify(served, null, 2)}\n`).toMatchFileSnapshot(
    path.join(checkout, "issuer/openapi.json"),
  );
});

test("the manual has every setting", async () => {
  const manual = await read("docs/issuer-operation.md");
  const names = (
    (await read("issuer/src/settings.ts")) + (await read("packages/service/src/common-settings.ts"))
  ).match(/(?<=^ {2})[A-Z_]+(?=:)/gm);
  expect([names.length > 30, names.filter((name) => !manual.includes(name))]).toEqual([true, []]);
});

test("a Billions holder gets a credential by default, and one of another DID method by a setting", async () => {
  const billions = "did:iden3:billions:main:2VmnvBNtpxCUbiEH3R2DNuXqPxuaBQJsG6mwU1J8PD";
  const redbelly = "did:receptor:redbelly:testnet:31K82iKCtE6ciDc7oAr3T5EpjZb4S1EFM7c4xJaWkM2";
  const byDefault = await stackIssuer().create();
  expect((await byDefault.issue({}, { id: billions })).vc.credentialSubject.id).toBe(billions);
  await expect(byDefault.issue({}, { id: redbelly })).rejects.toMatchObject({
    field: "credentialSubject.id",
  });

  const networks = JSON.parse(world.networksAt(world.stack.info.rpc));
  const bytes = { networkFlag: 131, method: "receptor", methodByte: 131 };
  const own = await world.start({
    ...(await newDatabase(databaseKinds.at(-1))),
    VEILGATE_NETWORKS: JSON.stringify({
      ...networks,
      "redbelly:testnet": { ...networks["local:dev"], ...bytes },
    }),
  });
  expect((await (await own.create()).issue({}, { id: redbelly })).vc.credentialSubject.id).toBe(redbelly);
});

test("on PGlite it keeps everything across a restart, and reports a changed public URL", async () => {
  const env = {
    ...(await newDatabase("PGlite")),
    NODE_ENV: "development",
    VEILGATE_PUBLIC_URL: "https://old.veilgate.example",
  };
  const first = await world.start(env);
  const { did, issue } = await first.create();
  const { id, vc } = await issue();
  await first.stop();
  const warnings = ({ log }) => log.map((line) => JSON.parse(line)).filter(({ level }) => level === "warn");
  expect(warnings(first)).toEqual([]);

  const second = await world.start({ ...env, VEILGATE_PUBLIC_URL: "https://new.veilgate.example" });
  expect(warnings(second)).toMatchObject([
    {
      earlierUrl: env.VEILGATE_PUBLIC_URL,
      credentials: 2,
      msg: expect.stringMatching(/public URL has changed/),
    },
  ]);
  const identity = second.identity(did);
  expect((await identity.read(id)).vc.credentialStatus).toEqual(vc.credentialStatus);
  // Nothing in a new credential leads to the old URL, not even its key's status.
  expect(JSON.stringify(await identity.issue())).not.toContain("old.veilgate");
  await identity.publish();
  await second.stop();
  await expect(world.start({ ...env, VEILGATE_SECRET: "another-secret-".repeat(3) })).rejects.toThrow(
    /VEILGATE_SECRET/,
  );
});

test("veilgate issuer runs alone, takes no simulated proof unless told to, limits strangers, and stops on a signal", async () => {
  const env = {
    ...world.settings,
    ...(await newDatabase(databaseKinds.at(-1))),
    VEILGATE_DEVELOPMENT_KEYS: "",
    VEILGATE_REQUESTS_PER_MINUTE: "2",
  };
  const child = start(process.execPath, [path.join(checkout, "bin/veilgate.js"), "issuer"], checkout, env);
  const [, url] = await vi.waitUntil(() => /"url":"([^"]+)".*"Ready"/.exec(child.output.stdout), 60_000);
  const issuer = issuerAt(url);
  const [identity, holder] = [await issuer.create(), await world.holder()];
  const link = await identity.offer(await identity.issue({}, { id: holder.did }));
  await expect(holder.scan(link)).rejects.toMatchObject({ code: "PROOF_INVALID" });
  await vi.waitFor(
    async () =>
      expect(await issuer.call("GET", "/status")).toEqual({
        database: true,
        "key store": true,
        "local:dev": true,
      }),
    20_000,
  );
  expect(
    await identity.send("POST", "/enrolment-types", {
      name: "a",
      type: "T",
      credentialSchema: "https://veilgate.example/a",
    }),
  ).toEqual(refused(403, "ENROLMENT_DISABLED"));
  const guesses = [];
  for (let tries = 0; tries < 3; tries++)
    guesses.push((await issuerAt(url, "a:guess").send("GET", "/v2/identities")).status);
  expect([guesses, (await issuer.send("GET", "/v2/identities")).status]).toEqual([[401, 401, 429], 200]);
  expect((await child.stop()).code).toBe(0);
});

test("production refuses the development options", async () => {
  const production = {
    NODE_ENV: "production",
    DATABASE_URL: "postgres://127.0.0.1:1/none",
    VEILGATE_PUBLIC_URL: "https://issuer.veilgate.example",
    VEILGATE_PROXIES: "0",
  };
  const env = { ...world.settings, ...production, HOST: "127.0.0.1", VEILGATE_DEVELOPMENT_KEYS: "" };
  await expect(startIssuer(env, { development: {} })).rejects.toThrow(
    "Production refuses the development options.",
  );
});

describe("the local stack's enrolment", () => {
  const post = (url: string, body: object) =>
    fetch(url, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    });

  test.each([
    ["KYCNameCredential", { name: "Zoë <b>" }],
    ["KYCAMLCredential", { name: "Ada", status: "passed" }],
    ["BusinessRegistrationCredential", { legalName: "A & B", registrationNumber: "007", country: "NO" }],
  ])("gives a self-declared %s", async (name, fields) => {
    const { info } = world.stack;
    const [issuer, holder] = [stackIssuer(), await world.holder()];
    const { id, secret, links } = await issuer.call("POST", "/v2/enrolments", { name });
    await holder.scan(links.deepLink);
    await vi.waitUntil(
      async () =>
        (await issuer.send("GET", `/v2/enrolments/${id}`, undefined, { authorization: `Bearer ${secret}` }))
          .body.checkUrl,
      20_000,
    );
    const approved = await (
      await post(`${info.wallet}/api/checks/${id}`, { person: holder.name, fields })
    ).json();
    expect((await messageOf(approved.links.deepLink)).to).toBe(await holder.profile("default"));
    expect((await holder.scan(approved.links.deepLink)).received.credentials).toMatchObject([
      { type: name, fields },
    ]);
  });

  test("takes only the issuer's signed webhook", async () => {
    expect((await (await post(`${world.stack.info.wallet}/check-webhook`, { data: {} })).json()).code).toBe(
      "UNAUTHORIZED",
    );
  });

  test.runIf(findChromium() || process.env.CI)(
    "takes a visitor in Chromium to a credential that gives a nullifier",
    async () => {
      const { info } = world.stack;
      const [browser, holder] = [await launchChromium(), await world.holder()];
      onTestFinished(() => browser.close());
      const context = await browser.newContext({ viewport: { width: 360, height: 740 } });
      const errors = [];
      context.on("console", (message) => message.type() === "error" && errors.push(message.text()));
      const page = await context.newPage();
      const scan = async () =>
        holder.scan(await page.getByRole("link", { name: "open the app" }).getAttribute("href"));
      await page.goto(info.enrolUrls.KYCAgeCredential);
      await page.getByRole("button", { name: "Start" }).click();
      await scan();
      const [form] = await Promise.all([
        context.waitForEvent("page"),
        page.getByRole("link", { name: "Go to the check" }).click(),
      ]);
      await form.getByText("Nothing is checked").waitFor();
      await form.getByLabel("who you are").fill("Ada");
      const birthday = form.getByLabel("Birthday", { exact: true });
      await birthday.fill("2140-01-01");
      expect(await birthday.evaluate((input) => input.validity.rangeOverflow)).toBe(true);
      await birthday.fill("1996-04-24");
      await form.getByRole("button", { name: "Get credential" }).click();
      await form.getByText("Declared.").waitFor();
      await form.close();
      await page.getByText("Add the credential to your wallet").waitFor();
      expect(await page.locator("html").evaluate((root) => root.scrollWidth)).toBe(360);
      await scan();
      await page.getByText("The credential is in your wallet").waitFor();
      // The gate refuses a nullifier of 0, which is what a credential outside a profile gives.
      await holder.scan(info.links.unique.deepLink);
      expect(await outcome(world.stack, admit(holder.client, info.contracts, "unique", holder.address))).toBe(
        "accepted",
      );
      expect(errors).toEqual([]);
    },
  );
});
