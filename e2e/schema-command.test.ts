import { appendFile, readdir, readFile, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { expect, test } from "vitest";
import { runCommand } from "./support/in-process.js";
import { createProject, scratchFolder } from "./support/projects.js";
import { serve } from "./support/servers.js";

const BASE = "https://veilgate.example/documents";
const NEW = ["schema", "new", "KYCClubCard", "level:Integer", "home.city:xsd:string", `--base-url=${BASE}/`];

async function withType() {
  const query = {
    allowedIssuers: ["${VEILGATE_ISSUER_DID}"],
    context: `${BASE}/kyc-club-card.jsonld`,
    type: "KYCClubCard",
    credentialSubject: { level: { $gte: 2 }, "home.city": { $eq: "Oslo" } },
  };
  const policies = { member: { validFor: "1d", route: "offChain", queries: [{ query }] } };
  const folder = await createProject({ name: "Club", policies });
  const run = (...args: string[]) => runCommand(folder, args);
  const file = (name: string) => path.join(folder, "contexts", name);
  const read = (name: string) => readFile(file(name), "utf8");
  const edit = async (name: string, from: string, to: string) =>
    writeFile(file(name), (await read(name)).replaceAll(from, to));
  return { run, file, read, edit, written: await run(...NEW) };
}

test("schema new writes a type that check takes, beside what was pinned, and may be run twice", async () => {
  const { run, read, written } = await withType();
  expect(written).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(`${BASE}/kyc-club-card.schema.json`),
  });
  expect((await run("check")).stdout).toMatch(/0 errors, 0 warnings/);
  const index = await read("index.json");
  expect(Object.keys(JSON.parse(index))).toHaveLength(10);
  expect([(await run(...NEW)).code, await read("index.json")]).toEqual([0, index]);
});

test("schema new replaces no file, and takes another URL once the files are deleted", async () => {
  const { run, read, file } = await withType();
  const before = await read("kyc-club-card.jsonld");
  const again = ["schema", "new", "KYCClubCard", "level:integer"];
  expect((await run(...again)).stderr).toMatch(/ALREADY_EXISTS.*kyc-club-card.jsonld is there already/);
  expect(await read("kyc-club-card.jsonld")).toBe(before);
  for (const name of ["kyc-club-card.jsonld", "kyc-club-card.schema.json"]) await rm(file(name));
  expect((await run(...again)).stdout).toMatch(/works only on the local stack/);
  expect(await read("index.json")).not.toContain(BASE);
});

test.each([
  [["Card", "level"], /level has no datatype/],
  [["Card", "level:intger"], /Did you mean integer/],
  [["Card", "born:date"], /For a birthday, use yyyymmdd/],
  [["Card", "a:string", "a.b:string"], /a is given twice/],
  [["Card", "issuer:string"], /reserved/],
  [["Card", "constructor:string"], /reserved/],
  [["Card", "Card:string"], /type's own name/],
  [["../Card", "a:string"], /can't be the name of a type/],
  [["Card", "a:string", "--base-url=https://me:secret@host.example"], /^(?!.*secret).*no password/s],
])("schema new %j is refused, and writes nothing", async (args, reason) => {
  const folder = await scratchFolder();
  expect(await runCommand(folder, ["schema", "new", ...args])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(reason),
  });
  expect(await readdir(folder)).toEqual([]);
});

test("schema pin takes an edit, and names a field that the edit lost", async () => {
  const { run, edit } = await withType();
  expect((await run("schema", "pin")).stdout).toBe("None of the 10 pinned files has changed.\n");
  await edit("kyc-club-card.schema.json", '"level"', '"levle"');
  expect(await run("check")).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/schema pin.*\n\n1 error/),
  });
  expect((await run("schema", "pin")).stdout).toMatch(
    /^Pinned contexts.kyc-club-card.schema.json again.*SCHEMA_MISMATCH.*levle.*Did you mean level/s,
  );
  expect((await run("check")).stdout).toMatch(/0 errors, 1 warning/);
});

test("schema pin pins nothing while an edited file is faulty", async () => {
  const { run, read, file, edit } = await withType();
  const index = await read("index.json");
  await appendFile(file("kyc-age-v1.jsonld"), "\n");
  await edit("kyc-club-card.jsonld", "1.1", "1.1,");
  expect((await run("schema", "pin")).stderr).toMatch(/kyc-club-card.jsonld is not JSON/);
  await edit("kyc-club-card.jsonld", "1.1,,", "2,");
  expect((await run("schema", "pin")).stderr).toMatch(/kyc-club-card.jsonld is not valid/);
  await edit("kyc-club-card.jsonld", '"@context": [', '"context": [');
  expect((await run("schema", "pin")).stderr).toMatch(/kyc-club-card.jsonld has no @context/);
  expect(await read("index.json")).toBe(index);
});

test("schema pin fetches a schema with its context, through a busy moment", async () => {
  let asked = 0;
  const site = await serve(({ url }, response) => {
    asked += 1;
    const document =
      url === "/s.json" ? { $metadata: { uris: { jsonLdContext: `${site}/c` } } } : { "@context": {} };
    response.writeHead(asked === 1 ? 429 : 200).end(JSON.stringify(document));
  });
  const folder = await scratchFolder();
  expect((await runCommand(folder, ["schema", "pin"])).stderr).toMatch(/Nothing is pinned/);
  expect((await runCommand(folder, ["schema", "pin", `${site}/s.json`])).code).toBe(0);
  const index = JSON.parse(await readFile(path.join(folder, "contexts/index.json"), "utf8"));
  expect(Object.keys(index)).toEqual([`${site}/s.json`, `${site}/c`]);
});
