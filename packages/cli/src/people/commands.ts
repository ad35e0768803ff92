import { type Command, InvalidArgumentError, Option } from "commander";
import { readUrl, withIssuerUrl } from "../issuer-options.js";
import { unsignedOption } from "../multisig/option.js";

const STATUSES = ["pending", "checking", "approved", "rejected", "expired"];

/** A command that acts on one of the issuer's identities. */
export function identityCommand(issuer: Command, name: string, description: string): Command {
  return withIssuerUrl(issuer.command(name))
    .description(description)
    .option(
      "--network <name>",
      "the deployment whose issuer, gateway and gate to use (default: the running local stack)",
    )
    .option("--did <did>", "the identity (default: the local stack's, or the issuer's only one)")
    .option("--json", "print the result as JSON");
}

/** The commands of `veilgate issuer` that are about people. Each is loaded when it runs. */
export function addPeopleCommands(issuer: Command): void {
  const command = (name: string, description: string): Command => identityCommand(issuer, name, description);
  const ofPerson = (name: string, description: string): Command =>
    command(name, description).argument(
      "<reference>",
      "the personRef that your check gave, or their reference in your list",
      readText,
    );

  command("enrolments", "list the enrolments, newest first, with your own id on each")
    .addOption(new Option("--status <status>", "only those with this status").choices(STATUSES))
    .option("--external-id <id>", "only those with this id of yours", readText)
    .action(async (flags) => (await import("./enrolments.js")).listEnrolments(flags));
  ofPerson("find", "show a person's profile, credentials and block").action(async (reference, flags) =>
    (await import("./person.js")).find(reference, flags),
  );
  ofPerson(
    "block",
    "revoke a person's credentials, publish that, refuse them new ones, and show their addresses",
  )
    .option(
      "--gateway <url>",
      "the gateway, whose key is in VEILGATE_ADMIN_KEY (default: the network's)",
      readUrl,
    )
    .option("--ban", "ban their addresses without asking")
    .option("--no-ban", "don't offer to ban them")
    .addOption(unsignedOption())
    .option("--ahead", "the person has not enrolled yet, so an unknown reference is no mistake")
    .action(async (reference, flags, self: Command) => {
      if (flags.unsigned && flags.ban === false)
        self.error("error: --unsigned writes a ban, so it can't go with --no-ban");
      if (flags.url && !flags.network && (flags.ban || flags.unsigned))
        self.error("error: with --url, a ban needs --network to name the gate");
      await (await import("./block.js")).block(reference, flags);
    });
  ofPerson("unblock", "let a blocked person enrol again").action(async (reference, flags) =>
    (await import("./person.js")).unblock(reference, flags),
  );
  ofPerson(
    "release",
    "for a lost wallet: revoke a person's credentials, and let them enrol with another",
  ).action(async (reference, flags) => (await import("./person.js")).release(reference, flags));
}

/** An unset shell variable must not pass for a reference, or for no filter. */
export function readText(text: string): string {
  if (text.trim() === "") throw new InvalidArgumentError("It can't be empty.");
  return text;
}
