import { createRequire } from "node:module";
import path from "node:path";
import { onTestFinished, test, vi } from "vitest";
import { main } from "../../packages/cli/dist/index.js";
import { pin } from "./pin.js";
import { checkout } from "./public-packages.js";

const { Command } = createRequire(path.join(checkout, "packages/cli/package.json"))("commander");

test("the commands, arguments and flags of veilgate", async () => {
  // Takes the program that `main` has built, in place of running it.
  const parse = vi.spyOn(Command.prototype, "parseAsync").mockResolvedValue(undefined);
  onTestFinished(() => parse.mockRestore());
  await main([]);
  await pin("command", describeCommand(parse.mock.contexts[0], []).sort());
});

function describeCommand(command, parents: string[]): string[] {
  const words = [...parents, command.name()];
  const args = command.registeredArguments.map((each) => {
    const name = each.name() + (each.variadic ? "..." : "");
    return each.required ? `<${name}>` : `[${name}]`;
  });
  const flags = command.options.map(({ flags, mandatory }) => flags + (mandatory ? " (required)" : ""));
  return [
    [...words, ...args].join(" "),
    ...flags.map((flag) => [...words, flag].join(" ")),
    ...command.commands.flatMap((each) => describeCommand(each, words)),
  ];
}
