import { type Command, Option } from "commander";
import { readExpiry } from "../expiry.js";
import { identityCommand, readText } from "../people/commands.js";
import { dateOrders } from "./read-date.js";

/** The commands of `veilgate issuer` that bring people in from a list, and renew them. Each is loaded when it runs. */
export function addMemberCommands(issuer: Command): void {
  const ofList = (name: string, description: string): Command =>
    identityCommand(issuer, name, description)
      .requiredOption("--type <type>", "the type of credential, or the name of an enrolment type", readText)
      .option("--schema <url>", "the type's JSON Schema, if the issuer knows none or several", readText)
      .option(
        "--expires <when>",
        "when the new credentials expire: a duration such as 1y, or a date (default: after the type's validFor, or a year)",
        readExpiry,
      )
      .addOption(new Option("--dates <order>", "how to read a date such as 03/04/1990").choices(dateOrders))
      .option(
        "--external-id <column>",
        "a column for the issuer to store, and show in its list of enrolments",
        readText,
      )
      .option("--check", "show the plan, and change nothing")
      .option("--yes", "go ahead without asking");

  ofList(
    "import",
    "invite the people in a spreadsheet, amend those who have changed, and say who hasn't collected",
  )
    .argument("<file>", "a CSV file with a column headed reference, and one for each field")
    .option("--out <file>", "where to write each person's link", readText)
    .option("--link-expires <when>", "when the invitations expire (default: 30d)", readExpiry)
    .option(
      "--reinvite [references...]",
      "give new links for all expired invitations, or for these people's expired or withdrawn ones",
    )
    .option(
      "--exact-references",
      "take references as written, even those that differ only in case or leading zeros",
    )
    .action(async (file, flags, self: Command) => {
      if (!flags.out && !flags.check)
        self.error("error: give --out FILE for the links, or --check for the plan alone");
      await (await import("./run-list.js")).importPeople(file, flags);
    });
  ofList("renew", "give people a new credential on the same profile, which their wallet fetches by a refresh")
    .argument("[references...]", "the people to renew")
    .option(
      "--from <file>",
      "a CSV file with a column headed reference. If it has the fields too, they are amended",
      readText,
    )
    .option("--out <file>", "where to write a link for each person, to fetch it now", readText)
    .option("--revoked", "also those whose credential is revoked, unless they are blocked")
    .action(async (references: string[], flags, self: Command) => {
      if (references.length > 0 === Boolean(flags.from))
        self.error("error: give either references or --from FILE");
      if (references.some((each) => each.trim() === "")) self.error("error: a reference can't be empty");
      await (await import("./run-list.js")).renewPeople(references, flags);
    });
  identityCommand(issuer, "withdraw", "end a person's open invitations")
    .argument("<reference>", "their reference in the list", readText)
    .action(async (reference, flags) => (await import("./run-list.js")).withdraw(reference, flags));
}
