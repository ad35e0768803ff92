import { connectLocalChain } from "@veilgate/devnet/internal";
import { createRollupClient, inputIndexOf, sendInput } from "@veilgate/protocol";
import { encodeFunctionData, parseAbi } from "viem";
import { describe, expect, test } from "vitest";
import { blocksOf, readPage, runbookBlocks } from "../support/runbook.js";
import { readStack } from "../support/up.js";
import { useClub } from "./club.js";
import { TOKEN, testOnStaging } from "./staging.suite.js";

// Each test goes on from the one before. What the club's operator types is read from docs/runbook.md.
const club = useClub(TOKEN);
const DAY = 86_400;
const pollAbi = parseAbi(["function open()", "function vote(uint8 choice)"]);
/** By the name of the holder, which is one phone and one account. */
const addresses: Record<string, string> = {};

const json = async (...args: string[]) => JSON.parse(await club.succeed(...args, "--json"));
const pass = async (duration: string) => (await json("time", `+${duration}`)).now;
const rollup = async () => createRollupClient(await readStack(club.folder), { pollingInterval: 50 });
const holderOf = (address: string) => Object.keys(addresses).find((name) => addresses[name] === address);

async function readRows(file: string) {
  const [headings, ...rows] = (await club.read(file))
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(headings.map((heading, index) => [heading, row[index]])));
}

const linkOf = async (member: string) =>
  (await readRows("links.csv")).find(({ reference }) => reference === member).link;

/** Gives "admitted", or the error's code. */
async function prove(holder: string) {
  const { code, stdout, stderr } = await club.run("wallet", "admit", `--holder=${holder}`, "--json");
  if (code !== 0) return /Error \((\w+)\)/.exec(stderr)?.[1] ?? stderr;
  addresses[holder] = JSON.parse(stdout).address;
  return "admitted";
}

async function join(holder: string, member: string) {
  await club.succeed("wallet", "scan", await linkOf(member), `--holder=${holder}`);
  expect(await prove(holder)).toBe("admitted");
}

/** Gives "accepted", or the code of the backend's refusal. */
async function act(holder: string, functionName: "open" | "vote", ...args: number[]) {
  const { rpc, contracts } = await readStack(club.folder);
  const account = await connectLocalChain(rpc).accountOf(addresses[holder]);
  const receipt = await sendInput(
    account,
    contracts,
    encodeFunctionData({ abi: pollAbi, functionName, args }),
  );
  return (await (await rollup()).waitForInput(inputIndexOf(receipt))).refusal?.code ?? "accepted";
}
const vote = (holder: string) => act(holder, "vote", 1);

/** Each live admission, by its holder. */
async function admitted() {
  const { admissions } = await json("whitelist", "list");
  return Object.fromEntries(admissions.map((admission) => [holderOf(admission.address), admission]));
}
const whoIsAdmitted = async () => Object.keys(await admitted()).sort();

// The development wallet's proofs would be from the future on staging once the clock has moved, and so this is first.
testOnStaging(club);

describe("a club's year", () => {
  let ballot: { openedAt: number; roll: string; admissions: Awaited<ReturnType<typeof admitted>> };

  test("the members come in from a list, and a link that went astray serves nobody", async () => {
    const [bringIn, replaceLink] = club.blocks("Bring in a list");
    await club.write("members.csv", runbookBlocks("Bring in a list", "csv")[0]);
    await club.follow(bringIn);
    const astray = await linkOf("M-005");
    await club.follow(replaceLink);
    expect((await club.run("wallet", "scan", astray, "--holder=stranger")).code).toBe(1);

    for (const [index, holder] of ["ada", "alan", "grace", "edsger", "barbara"].entries())
      await join(holder, `M-00${index + 1}`);
    expect(await whoIsAdmitted()).toEqual(["ada", "alan", "barbara", "edsger", "grace"]);
  });

  test("a ballot opens, and each vote counts once", async () => {
    await pass("30d");
    expect(await act("ada", "open")).toBe("accepted");
    const roll = await club.succeed("whitelist", "list", "--csv");
    ballot = { openedAt: (await json("time")).now, roll, admissions: await admitted() };
    await pass("1d");
    for (const holder of ["ada", "grace", "edsger"]) expect(await vote(holder)).toBe("accepted");
    expect(await vote("ada")).toBe("ALREADY_VOTED");
  });

  test("Ada loses her phone after voting, and neither phone votes again", async () => {
    const [replacePhone] = club.blocks("A lost phone");
    await club.follow(replacePhone);
    await join("ada-2", "M-001");
    expect(await whoIsAdmitted()).toEqual(["ada-2", "alan", "barbara", "edsger", "grace"]);
    expect([await vote("ada"), await vote("ada-2")]).toEqual(["ADMISSION_REVOKED", "NOT_ELIGIBLE"]);
    expect(await prove("ada")).toBe("NO_MATCHING_CREDENTIAL");
  });

  test("Alan is removed before he has voted", async () => {
    const [block, ban] = club.blocks("Remove a person now");
    expect(await club.follow(block)).toContain(addresses.alan);
    await expect.poll(whoIsAdmitted).not.toContain("alan");
    expect(await vote("alan")).toBe("BANNED");
    // Ada's lost phone had an account too.
    expect(await club.follow(ban, { ADDRESS: addresses.ada })).toMatch(/banned[\s\S]*banned/);
  });

  test("the west is dropped, and its members have two weeks more", async () => {
    const [tighten] = club.blocks("Tighten a policy");
    await club.writePolicy(["north", "south"]);
    await club.follow(tighten);
    const now = await pass("13d");
    expect((await admitted()).barbara.expiresAt).toBeCloseTo(now + DAY, -3);
    expect([await vote("barbara"), await prove("barbara")]).toEqual(["accepted", "NO_MATCHING_CREDENTIAL"]);
    for (const holder of ["ada-2", "grace"]) expect(await prove(holder)).toBe("admitted");
    expect([await vote("ada-2"), await vote("grace")]).toEqual(["NOT_ELIGIBLE", "ALREADY_VOTED"]);

    await pass("2d");
    expect(await vote("edsger")).toBe("ADMISSION_REVOKED");
    expect(await whoIsAdmitted()).toEqual(["ada-2", "grace"]);
  });

  test("Grace is renewed and stays the same person, and Ada, who has not paid, lapses", async () => {
    const [renew] = club.blocks("Renew");
    await pass("300d");
    await club.write("paid.csv", "reference\nM-003\n");
    await club.follow(renew);
    await pass("60d");
    expect([await vote("grace"), await vote("ada-2")]).toEqual(["ADMISSION_EXPIRED", "ADMISSION_EXPIRED"]);

    // Her wallet fetches the renewal unasked.
    expect([await prove("grace"), await prove("ada-2")]).toEqual(["admitted", "NO_MATCHING_CREDENTIAL"]);
    const { person, since } = ballot.admissions.grace;
    expect(await admitted()).toEqual({ grace: expect.objectContaining({ person, since }) });
    expect(await vote("grace")).toBe("ALREADY_VOTED");
  });

  test("the issuer's key is replaced, and Grace is still the same person", async () => {
    const [rotate, evict] = club.blocks("The issuer's signing key");
    const { expiresAt } = (await admitted()).grace;
    await club.write("current.csv", await club.read("paid.csv"));
    expect(await club.follow(rotate)).toContain("keeps an expiry");
    await pass("1h");
    await club.follow(evict);
    await expect.poll(whoIsAdmitted).toEqual([]);
    await pass("10m");
    await join("grace", "M-003");
    expect((await admitted()).grace).toMatchObject({ person: ballot.admissions.grace.person, expiresAt });
    expect(await vote("grace")).toBe("ALREADY_VOTED");
  });

  test("the auditor gets the roll of the ballot's first day, and four of its five have voted", async () => {
    const [audit] = club.blocks("An auditor's request");
    const found = await club.follow(audit, { TIME: new Date(ballot.openedAt * 1000).toISOString() });
    expect(found).toMatch(/revoked/);
    expect(await club.read("roll.csv")).toBe(ballot.roll);
    const roll = (await readRows("roll.csv")).map(({ address }) => holderOf(address));
    expect(roll.sort()).toEqual(["ada", "alan", "barbara", "edsger", "grace"]);
    expect(await (await rollup()).inspect("turnout")).toEqual({ voters: 4, quorum: 3 });
  });
});

describe("docs/runbook.md", () => {
  test("has no other commands but the restore's, which the test of backups runs", () => {
    expect([...club.unrun]).toEqual(runbookBlocks("A restore"));
  });

  test("gives --network only to commands that take it", async () => {
    const commands = blocksOf(readPage("runbook.md"))
      .join("")
      .match(/(?<=^npx veilgate ).*/gm);
    for (const command of commands) {
      expect(command).toContain(' --network "$NETWORK"');
      const [name] = /^(?:(?:issuer|whitelist) )?\S+/.exec(command);
      expect(await club.succeed(...name.split(" "), "--help")).toContain("--network");
    }
  });
});
