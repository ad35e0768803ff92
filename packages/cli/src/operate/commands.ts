import { type Command, InvalidArgumentError, Option } from "commander";
import type { Address, Hex } from "viem";
import { readGrace, readMoment } from "../expiry.js";
import type { ListAction } from "../lists/list-calls.js";
import { unsignedOption } from "../multisig/option.js";
import type { WhitelistAction } from "./whitelist.js";

const NETWORK = [
  "--network <name>",
  "a known network, or one in networks.json (default: the running local stack)",
] as const;

// Not variadic, or it would swallow sync's policies after it, and --evict would be for all.
const CONTEXTS = [
  "--contexts <folder>",
  "another folder of pinned JSON-LD contexts; may be repeated",
  (folder: string, folders: string[] = []): string[] => [...folders, folder],
] as const;

const whitelistCommands: [WhitelistAction, description: string, takesPolicy?: true][] = [
  ["status", "show an address's admissions"],
  ["add", "admit an address with no proof", true],
  ["revoke", "end an address's admissions; it can prove again, though on chain that may need a roll", true],
  ["ban", "end an address's admissions, and refuse it and its nullifiers new ones"],
  ["unban", "lift a ban"],
  ["revoke-signer", "end every admission that a stolen pass key gave, and refuse that key for good"],
];

const pauseCommands = { pause: "admit nobody new; bans still work", resume: "end a pause" };

/** `check`, `deploy`, `doctor`, `refund`, `sync`, `transfer` and `whitelist`. Each is loaded when it runs. */
export function addOperatorCommands(program: Command, exitWith: (code: number) => void): void {
  program
    .command("check")
    .description("report every problem of a policy file, with its line and a fix")
    .argument("[file]", "the policy file (default: the project's veilgate.yaml)")
    .option("--contexts <folder>", "pinned JSON-LD contexts, in place of the project's and the network")
    .option("--json", "print {errors, warnings, policies}")
    .action(async (file, flags) => exitWith(await (await import("../check.js")).check(file, flags)));

  program
    .command("deploy")
    .description("deploy the gate; with --template-hash, also the application, the binding and the policies")
    .requiredOption(NETWORK[0], "a known network, or one in networks.json; base-sepolia is recommended")
    .option(
      "--template-hash <hash>",
      'of the machine, built with the gate\'s address: "cartesi hash"',
      readHash,
    )
    .option(
      "--upgrade",
      "take a snapshot of the whitelist; with --template-hash, move to the machine that holds it",
    )
    .option("--new-gate", "with --upgrade: move to a new gate too")
    .option("--freeze", "with --upgrade: close a gate of version 1 before its snapshot is taken")
    .option(
      "--whitelist-only",
      "with --upgrade: don't ask the backend, and leave the dApp's own state behind",
    )
    .option("--max-bytes <bytes>", "with --upgrade: the maxBytes of a backend that can't say it", readWhole)
    .option("--prepare", "with --upgrade: deploy the new application, and don't move to it yet")
    .option("--cancel-upgrade", "drop the snapshot, and let a frozen dApp go on")
    .option("--deploy-missing", "deploy those of Cartesi's contracts that the network lacks")
    .option("--pass-signer <address>", "the address of the gateway's VEILGATE_PASS_KEY", readAddress)
    .option("--claimer <address>", "the account from which the rollup node submits claims", readAddress)
    .option("--moderator <address>", "an account that may revoke, ban and pause", readAddress)
    .option("--roller <address>", "the account that rolls an on-chain $minAge each day", readAddress)
    .option("--guard <policy>", "the policy that the backend and the page use")
    .option(...CONTEXTS)
    .option("--check", "only show the plan, and exit 1 unless it is empty")
    .addOption(unsignedOption())
    .option("--json", "print {steps, gas, cost, applied, file, deployment, notes}")
    .action(async (flags) => exitWith(await (await import("../deploy/deploy.js")).deploy(flags)));

  program
    .command("doctor")
    .description("check a deployment, and say how to mend it")
    .option(...NETWORK)
    .option("--policy <file>", "the policy file (default: the project's veilgate.yaml)")
    .option(...CONTEXTS)
    .option("--json", "print {healthy, findings}")
    .action(async (flags) => exitWith(await (await import("../doctor/doctor.js")).doctor(flags)));

  program
    .command("sync")
    .description("make the gate's policies match the policy file")
    .argument("[policies...]", "only these policies")
    .option(...NETWORK)
    .option("--policy <file>", "the policy file (default: the project's veilgate.yaml)")
    .option(...CONTEXTS)
    .option("--check", "only show the plan, and exit 1 unless it is empty")
    .option("--roll", "pin a new revision with new requests, so that people can prove again")
    .option("--evict", "end the admissions of earlier revisions")
    .option("--grace <duration>", "end earlier admissions only after this long, such as 14d", readGrace)
    .option("--keep-admissions", "keep the admissions of a policy that is removed or has become stricter")
    .option("--yes", "on a public network, end such admissions without asking")
    .option("--schedule <address>", "approve a year of rolls, which this account may then pin", readAddress)
    .option("--no-schedule", "end the schedule, or do without one for an on-chain $minAge")
    .option("--every <days>", "the days between scheduled rolls", readDays, 1)
    .option("--hashed-ids", "use request ids that nobody else can take, and that a phone can't read")
    .option("--new-nullifiers", "allow a change that gives everyone a new nullifier")
    .addOption(unsignedOption())
    .option("--json", "print {steps, applied, notes}")
    .action(async (only, flags, command: Command) => {
      if (command.getOptionValueSource("every") === "cli" && !flags.schedule)
        command.error("error: --every needs --schedule");
      exitWith(await (await import("./sync.js")).sync(only, flags));
    });

  program
    .command("refund")
    .description("send a deposit that the backend did not keep back to its depositor")
    .argument("<input>", "the deposit's index among the application's inputs", readWhole)
    .option(...NETWORK)
    .option("--application <address>", "a former application (default: the gate's own)", readAddress)
    .addOption(unsignedOption())
    .option("--json", "print {status, depositor, reclaim, txHash}")
    .action(async (input, flags) => (await import("./refund.js")).refund(BigInt(input), flags));

  program
    .command("transfer")
    .description(
      "hand the gate and its applications to a new owner, such as a Safe; run it until it says that it is done",
    )
    .argument("<address>", "the new owner", readAddress)
    .option(...NETWORK)
    .addOption(unsignedOption())
    .option("--json", "print {steps, applied, left}")
    .action(async (owner, flags) => (await import("../multisig/transfer.js")).transfer(owner, flags));

  const whitelist = program
    .command("whitelist")
    .description("read or change the dApp's whitelist, as its operator");
  whitelist
    .command("list")
    .description("print every admission and ban")
    .option("--policy <name>", "only this policy's admissions (default: all)")
    .option("--at <time>", "as they were at this date or time, worked out from the chain", readMoment)
    .option("--max-bytes <bytes>", "with --at: the backend's maxBytes, if its node can't be asked", readWhole)
    .option(...NETWORK)
    .addOption(new Option("--csv", "print them for a spreadsheet").conflicts("json"))
    .option("--json", "print {admissions, banned}")
    .action(async (flags, command: Command) => {
      if (flags.maxBytes !== undefined && flags.at === undefined)
        command.error("error: --max-bytes needs --at");
      await (await import("../lists/print-list.js")).printList(flags);
    });
  for (const [action, description, takesPolicy] of whitelistCommands) {
    const command = whitelist.command(action).description(description);
    if (takesPolicy) command.option("--policy <name>", "only this policy (default: all)");
    if (action === "add" || action === "revoke" || action === "ban") takeAddressOrList(command, action);
    else {
      command
        .argument("<address>", "an account", readAddress)
        .action(async (address, flags) => (await import("./whitelist.js")).whitelist(action, address, flags));
    }
    if (action !== "status") command.addOption(unsignedOption());
    command.option(...NETWORK).option("--json", "print the result as JSON");
  }
  for (const [name, description] of Object.entries(pauseCommands)) {
    whitelist
      .command(name)
      .description(description)
      .option(...NETWORK)
      .addOption(unsignedOption())
      .option("--json", "print {txHash, paused}")
      .action(async (flags) => (await import("./whitelist.js")).setPaused(name === "pause", flags));
  }
}

function takeAddressOrList(command: Command, action: ListAction): void {
  command
    .argument("[address]", "an account", readAddress)
    .option("--from <file>", "in place of one address: a list of them, as CSV or one on each line")
    .option("--column <name>", "with --from: the heading or the number of the column that has the addresses")
    .option("--check", "with --from: only show the plan")
    .option("--yes", "with --from: don't ask before sending, as it otherwise does in a terminal")
    .action(async (address, flags) => {
      if ((address === undefined) === (flags.from === undefined))
        command.error("error: give either an address or --from");
      if (flags.from !== undefined)
        return (await import("../lists/change-list.js")).changeFromFile(action, flags);
      const stray = ["column", "check", "yes"].find((name) => flags[name] !== undefined);
      if (stray) command.error(`error: --${stray} needs --from`);
      return (await import("./whitelist.js")).whitelist(action, address, flags);
    });
}

function readAddress(text: string): Address {
  if (!/^0x[0-9a-f]{40}$/i.test(text)) throw new InvalidArgumentError("An address is 0x and 40 hex digits.");
  return text.toLowerCase() as Address;
}

function readHash(text: string): Hex {
  const [, digits] = /^(?:0x)?((?!0+$)[0-9a-f]{64})$/i.exec(text.trim()) ?? [];
  if (!digits) throw new InvalidArgumentError("A template hash is 64 hex digits, not all 0.");
  return `0x${digits.toLowerCase()}`;
}

function readWhole(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

function readDays(text: string): number {
  const days = Number(/^(\d{1,3})d?$/.exec(text)?.[1]);
  if (!(days >= 1 && days <= 366)) throw new InvalidArgumentError("Give 1 to 366 days.");
  return days;
}
