import { InvalidArgumentError, Option } from "commander";

export const UNSIGNED_HINT = "Add --unsigned FILE, which writes a batch for Safe's Transaction Builder.";

export function unsignedOption(): Option {
  return new Option("--unsigned <file>", "send nothing, and write a batch for Safe's Transaction Builder")
    .argParser(readFileName)
    .conflicts("check");
}

/** An unset shell variable must not turn a batch into a transaction, or the next flag into a file. */
function readFileName(text: string): string {
  if (text.trim() === "" || text.startsWith("-")) throw new InvalidArgumentError("Give a file's name.");
  return text;
}
