import { createRequire } from "node:module";
import { Command, CommanderError, InvalidArgumentError } from "commander";
import { addOperatorCommands } from "./operate/commands.js";
import { describeFailure } from "./terminal.js";

/** Runs the `veilgate` command, and gives its exit code: 0, 1 for a failure, or 2 for a wrong call. */
export async function main(args: string[]): Promise<number> {
  let exitCode = 0;
  try {
    await createProgram((code) => (exitCode = code)).parseAsync(args, { from: "user" });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    console.error(describeFailure(error));
    return 1;
  }
}

// Each command is loaded when it runs, since js-sdk alone takes two seconds to import.
function createProgram(exitWith: (code: number) => void): Command {
  const program = new Command("veilgate")
    .description("Admit people to a Cartesi dApp by zero-knowledge proof, without learning who they are.")
    .version(createRequire(import.meta.url)("../package.json").version)
    .showHelpAfterError("Add --help for usage.")
    .exitOverride();

  withProjectOptions(program.command("up"))
    .description(
      "start the local stack: chain, local rollup node, backend, gateway, frontend and development wallet",
    )
    .option("--port <port>", "the frontend's port (default: 3000, or a free one)", readPort)
    .option("--rpc-port <port>", "the chain's port (default: 8545, or a free one)", readPort)
    .option("--rollup-port <port>", "the local rollup node's port (default: 10011, or a free one)", readPort)
    .option("--wallet-port <port>", "the development wallet's port (default: 3900, or a free one)", readPort)
    .option("--gateway-port <port>", "the gateway's port (default: 8080, or a free one)", readPort)
    .option("--simulate", "simulate all proofs, under development keys: quick, and forgeable")
    .option("--legacy-verifier", "use the legacy generation of iden3's UniversalVerifier")
    .action(async (options) => (await import("./up.js")).up(options));

  withProjectOptions(program.command("demo"))
    .description("watch a person be refused, prove their age, be admitted and act, on a stack of its own")
    .action(async (options) => (await import("./demo/demo.js")).demo(options));

  addOperatorCommands(program, exitWith);

  program
    .command("gateway")
    .description("run the gateway alone, on the settings in the environment")
    .action(async () => exitWith(await (await import("@veilgate/server")).runGateway(process.env)));

  program
    .command("setup")
    .description("get the proving keys; in a checkout, install and build too")
    .option("--keys <file>", "take the keys from this tarball, and not from npm")
    .action(async (options) => (await import("./setup.js")).setup(options));

  program
    .command("verify")
    .description("tell, check by check, whether a wallet's response proves what a request asked")
    .requiredOption("--request <file>", "the authorization request, as JSON")
    .requiredOption("--response <file>", "the wallet's JWZ; with --proofs-only, a plain response")
    .option("--at <unix>", "the time to judge at, in Unix seconds (default: now)", readTime)
    .option("--chain-facts <file>", "states and GIST roots as JSON, in place of any chain")
    .option("--contexts <folder>", "pinned JSON-LD contexts, in place of the project's and the network")
    .option(
      "--rpc <network=url...>",
      "a network's endpoint, as in polygon:amoy=https://…",
      readPairs("NETWORK=URL"),
    )
    .option("--proofs-only", "check the proofs of a plain response, whose sender nothing proves")
    .option("--json", "print the verdict as JSON")
    .action(async (options) => exitWith(await (await import("./verify/verify.js")).verify(options)));

  const wallet = program
    .command("wallet")
    .description("use the development wallet of the running local stack");
  withHolderOptions(wallet.command("issue"))
    .description("have the development issuer give a holder a credential")
    .requiredOption("--type <type>", "a credential type that a policy asks for")
    .option("--context <url>", "the type's context, where two have that type")
    .option(
      "--set <field=value...>",
      "the credential's fields, as in birthday=19960424",
      readPairs("FIELD=VALUE"),
    )
    .action(async (options) => (await import("./wallet.js")).issue(options));
  withHolderOptions(wallet.command("scan"))
    .description("prove what a link asks, and send the proof: from the holder's account, or to the callback")
    .option("--print", "for an off-chain link: print the token, and don't post it")
    .argument("<link>", "a QR code's link, in quotes")
    .action(async (link, options) => (await import("./wallet.js")).scan(link, options));
  withHolderOptions(wallet.command("admit"))
    .description(
      "have the gate attest a holder, after getting a pass if one is needed, and wait for the backend",
    )
    .argument("[policy]", "the policy's name (default: the first)")
    .action(async (policy, options) => (await import("./wallet.js")).admitHolder(policy, options));
  return program;
}

function withProjectOptions(command: Command): Command {
  return command
    .option("--policy <file>", "the policy file (default: the project's veilgate.yaml)")
    .option("--backend <file>", "the backend's bundle (default: the project's backend/dist/index.js)")
    .option("--contexts <folder...>", "more folders of pinned JSON-LD contexts");
}

function withHolderOptions(command: Command): Command {
  return command
    .requiredOption(
      "--holder <name>",
      "any name; a new one gets an identity and a funded development account",
    )
    .option("--json", "print the result as JSON");
}

function readPort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError("A port is 0 to 65535.");
  return Number(text);
}

function readTime(text: string): number {
  // Twelve digits would be milliseconds.
  if (!/^\d{1,11}$/.test(text)) throw new InvalidArgumentError("Give whole seconds since 1970.");
  return Number(text);
}

function readPairs(form: string): (text: string, pairs?: Record<string, string>) => Record<string, string> {
  return (text, pairs = {}) => {
    const [, name, value = ""] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    if (!name) throw new InvalidArgumentError(`Write it as ${form}.`);
    if (Object.hasOwn(pairs, name)) throw new InvalidArgumentError(`${name} is set twice.`);
    return { ...pairs, [name]: value };
  };
}
