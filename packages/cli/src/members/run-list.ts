import { readFile, stat } from "node:fs/promises";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import type { IdentityClient } from "@veilgate/protocol/internal/issuer";
import type { When } from "../expiry.js";
import { countOf } from "../lists/format-list.js";
import { openIdentity, type PeopleFlags } from "../people/identity.js";
import { withHint } from "../people/person.js";
import { nowAtIssuer } from "../stack-clock.js";
import { confirm, printable } from "../terminal.js";
import { checkLinksFile, writeLinksFile } from "./links-file.js";
import { applyPlan, type ListOptions, type Outcome, type Plan, planImport, planRenewal } from "./plan.js";
import { MAX_LIST_BYTES } from "./read-list.js";
import { describeFault, describeOutcomes, writeLinks } from "./report.js";
import { withdrawInvitations } from "./withdraw.js";

export interface ListFlags extends PeopleFlags, Omit<ListOptions, "expiration" | "linkExpiration"> {
  out?: string;
  expires?: When;
  linkExpires?: When;
  check?: boolean;
  yes?: boolean;
}

export async function importPeople(file: string, flags: ListFlags): Promise<void> {
  const bytes = await readListFile(file);
  await run(flags, (identity, options) => planImport(identity, bytes, options).catch(nameFile(file)));
}

export async function renewPeople(references: string[], flags: ListFlags & { from?: string }): Promise<void> {
  const { from = "" } = flags;
  const source = from ? await readListFile(from) : { references };
  await run(flags, (identity, options) => planRenewal(identity, source, options).catch(nameFile(from)));
}

export async function withdraw(personRef: string, flags: PeopleFlags): Promise<void> {
  const withdrawn = await withdrawInvitations(await openIdentity(flags), personRef);
  const text =
    withdrawn > 0
      ? `Withdrew ${countOf(withdrawn, "invitation")}. Import with --reinvite REFERENCE to give a new one.`
      : "The person has no open invitation.";
  console.log(flags.json ? JSON.stringify({ withdrawn }) : text);
}

async function run(
  flags: ListFlags,
  makePlan: (identity: IdentityClient, options: ListOptions) => Promise<Plan>,
): Promise<void> {
  const say = (lines: string[]): void =>
    (flags.json ? console.error : console.log)(printable(lines.join("\n")));
  if (flags.out !== undefined) await checkLinksFile(flags.out);
  const identity = await openIdentity(flags);
  const now = await nowAtIssuer(flags);
  const times = { expiration: flags.expires?.(now), linkExpiration: flags.linkExpires?.(now) };
  const plan = await makePlan(identity, { ...flags, ...times, onProgress: showProgress("Checking") });
  const { type, faults, notes } = plan;
  // Links go only to their file, since the output of a command ends up in logs.
  const printJson = (applied: boolean, outcomes: Outcome[]): void => {
    const people = outcomes.map(({ link: _link, ...rest }) => rest);
    if (flags.json) console.log(JSON.stringify({ type, applied, people, faults, notes }));
  };
  const noted = notes.map((note) => `Note: ${note}`);
  if (faults.length > 0) {
    printJson(false, []);
    throw new VeilgateError(
      "LIST_INVALID",
      `The list has ${countOf(faults.length, "fault")}. Nothing was changed.`,
      {
        hint: [...faults.map(describeFault), ...noted].join("\n"),
      },
    );
  }
  const title = `Plan for ${countOf(plan.outcomes.length, "person", "people")}, of the type ${type}:`;
  say([title, ...describeOutcomes(plan.outcomes, "plan").map((line) => `  ${line}`), ...noted]);
  if (flags.check) return printJson(false, plan.outcomes);
  if (plan.outcomes.some(isChange) && process.stdin.isTTY && !flags.yes && !(await confirm("Go ahead?")))
    throw new VeilgateError("INTERRUPTED", "Nothing was changed.");

  const goOn = withHint(
    "Run the same command again. It goes on where this one stopped, and invites nobody twice.",
  );
  const outcomes = await applyPlan(identity, plan, { onProgress: showProgress("Applying") }).catch(goOn);
  if (flags.out !== undefined) await writeLinksFile(flags.out, writeLinks(plan, outcomes)).catch(goOn);
  const done = describeOutcomes(outcomes.filter(isChange), "done");
  say([
    ...(done.length > 0 ? done : ["Nobody was invited, amended or renewed."]),
    ...describeLinks(outcomes, flags),
  ]);
  printJson(true, outcomes);
}

function isChange({ status }: Outcome): boolean {
  return status === "invited" || status === "amended" || status === "renewed";
}

function describeLinks(outcomes: Outcome[], { out }: ListFlags): string[] {
  const count = outcomes.filter(({ link }) => link).length;
  if (out !== undefined) {
    const advice = count > 0 ? " Send each person theirs, and nobody else's." : "";
    return [`${out} has ${countOf(count, "link")}, and only you can read it.${advice}`];
  }
  if (count === 0) return [];
  return [
    "A wallet fetches a renewal by itself once the old credential has expired, unless that one is revoked. For links that fetch it now, run this again with --out FILE.",
  ];
}

/** Redraws one line in a terminal, and elsewhere prints one for each tenth. A short list needs neither. */
function showProgress(step: string): (done: number, total: number) => void {
  let shown = 0;
  return (done, total) => {
    const text = `${step}: ${done.toLocaleString("en-US")} of ${total.toLocaleString("en-US")}`;
    if (process.stderr.isTTY) return void process.stderr.write(`\r\u001b[K${done < total ? text : ""}`);
    const tenth = Math.floor((10 * done) / total);
    if (tenth > shown && (done < total || shown > 0)) console.error(text);
    shown = tenth;
  };
}

async function readListFile(file: string): Promise<Uint8Array> {
  try {
    if ((await stat(file)).size <= MAX_LIST_BYTES) return await readFile(file);
  } catch (error) {
    throw new VeilgateError("LIST_INVALID", `${file} can't be read: ${reasonOf(error)}`);
  }
  throw new VeilgateError("LIST_INVALID", `${file} has over 32 MiB.`, { hint: "Split it." });
}

function nameFile(file: string): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof VeilgateError && error.code === "LIST_INVALID")) throw error;
    const { code, message, hint, line } = error;
    throw new VeilgateError(code, line === undefined ? `${file}: ${message}` : message, { hint, line, file });
  };
}
