import type { Command } from "commander";
import { readWhen } from "../expiry.js";
import { requirePackage } from "../optional-packages.js";

export function addRehearsalCommands(program: Command): void {
  program
    .command("time")
    .description("show the running local stack's clock, or move it on for all its parts")
    .argument("[when]", "a duration such as +30d, or a date such as 2030-01-31", readWhen)
    .option("--json", "print the result as JSON")
    .action(async (when, options) => (await import("./time.js")).time(when, options));

  const staging = program
    .command("staging")
    .description("rehearse a deployment on a second local chain, under a public network's rules")
    .hook("preAction", () => requirePackage("@veilgate/devnet"));
  staging
    .command("run", { isDefault: true })
    .description("run that chain and its node, as the network local-staging, beside the local stack")
    .allowExcessArguments(false)
    .action(async () => (await import("./staging.js")).staging());
  staging
    .command("machine")
    .description("stand in for cartesi build and cartesi hash: give the node the backend, and print its hash")
    .option("--backend <file>", "the backend's bundle, or its TypeScript entry (default: as for up)")
    .action(async (options) => (await import("./staging.js")).stagingMachine(options));
}
