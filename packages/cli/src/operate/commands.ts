import { type Command, InvalidArgumentError } from "commander";
import type { Address } from "viem";
import type { WhitelistAction } from "./whitelist.js";

const NETWORK = [
  "--network <name>",
  "a known network, or one in networks.json (default: the running local stack)",
] as const;

const whitelistCommands: [WhitelistAction, description: string, takesPolicy?: true][] = [
  ["status", "show an address's admissions"],
  ["add", "admit an address with no proof", true],
  ["revoke", "end an address's admissions; a new proof admits it again", true],
  ["ban", "end an address's admissions, and refuse it and its nullifiers new ones"],
  ["unban", "lift a ban"],
];

/** `check`, `sync` and `whitelist`. Each is loaded when it runs. */
export function addOperatorCommands(program: Command, exitWith: (code: number) => void): void {
  program
    .command("check")
    .description("report every problem of a policy file, with its line and a fix")
    .argument("[file]", "the policy file (default: the project's veilgate.yaml)")
    .option("--contexts <folder>", "pinned JSON-LD contexts, in place of the project's and the network")
    .option("--json", "print {errors, warnings, policies}")
    .action(async (file, flags) => exitWith(await (await import("../check.js")).check(file, flags)));

  program
    .command("sync")
    .description("make the gate's policies match the policy file")
    .argument("[policies...]", "only these policies")
    .option(...NETWORK)
    .option("--policy <file>", "the policy file (default: the project's veilgate.yaml)")
    // Not variadic, or it would swallow the policies after it, and --evict would be for all.
    .option(
      "--contexts <folder>",
      "another folder of pinned JSON-LD contexts; may be repeated",
      (folder, folders: string[] = []) => [...folders, folder],
    )
    .option("--check", "only show the plan, and exit 1 unless it is empty")
    .option("--roll", "pin a new generation of requests, so that people can prove again")
    .option("--evict", "end the admissions of earlier revisions")
    .option("--schedule <address>", "approve a year of rolls, which this account may then pin", readAddress)
    .option("--no-schedule", "end the schedule")
    .option("--every <days>", "the days between scheduled rolls", readDays, 1)
    .option("--hashed-ids", "use request ids that nobody else can take")
    .option("--new-nullifiers", "allow a change that gives everyone a new nullifier")
    .option("--json", "print {steps, applied}")
    .action(async (only, flags) => exitWith(await (await import("./sync.js")).sync(only, flags)));

  const whitelist = program
    .command("whitelist")
    .description("read or change the dApp's whitelist, as its operator");
  for (const [action, description, takesPolicy] of whitelistCommands) {
    const command = whitelist
      .command(action)
      .description(description)
      .argument("<address>", "an account", readAddress);
    if (takesPolicy) command.option("--policy <name>", "only this policy (default: all)");
    command
      .option(...NETWORK)
      .option("--json", "print the result as JSON")
      .action(async (address, flags) => (await import("./whitelist.js")).whitelist(action, address, flags));
  }
}

function readAddress(text: string): Address {
  if (!/^0x[0-9a-f]{40}$/i.test(text)) throw new InvalidArgumentError("An address is 0x and 40 hex digits.");
  return text.toLowerCase() as Address;
}

function readDays(text: string): number {
  const days = Number(/^(\d{1,3})d?$/.exec(text)?.[1]);
  if (!(days >= 1 && days <= 366)) throw new InvalidArgumentError("Give 1 to 366 days.");
  return days;
}
