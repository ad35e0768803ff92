import { type Command, InvalidArgumentError } from "commander";

export function withIssuerUrl(command: Command): Command {
  return command.option(
    "--url <url>",
    "the issuer, whose user:password is in VEILGATE_ISSUER_AUTH (default: the running local stack's)",
    readUrl,
  );
}

export function readUrl(text: string): string {
  if (!/^https?:\/\/[^@]+$/.test(text) || !URL.canParse(text))
    throw new InvalidArgumentError("Give an HTTP or HTTPS URL, with no password.");
  return text;
}
