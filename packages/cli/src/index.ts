import { createRequire } from "node:module";
import { describeCrash, hideUrlSecrets } from "@veilgate/protocol/internal/errors";
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { readExpiry } from "./expiry.js";
import { readUrl, withIssuerUrl } from "./issuer-options.js";
import { addMemberCommands } from "./members/commands.js";
import { addOperatorCommands } from "./operate/commands.js";
import { requirePackage } from "./optional-packages.js";
import { addPeopleCommands, identityCommand, readText } from "./people/commands.js";
import { addRehearsalCommands } from "./rehearse/commands.js";
import { describeFailure } from "./terminal.js";

/**
 * Runs the `veilgate` command, and gives its exit code: 0, 1 for a failure, or 2 for a wrong call.
 *
 * @example
 * import { main } from "@veilgate/cli";
 *
 * process.exitCode = await main(["check"]);
 */
export async function main(args: string[]): Promise<number> {
  let exitCode = 0;
  try {
    await createProgram((code) => (exitCode = code)).parseAsync(args, { from: "user" });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    return reportFailure(error);
  }
}

/**
 * Prints a failure without the secrets of its URLs, and gives the exit code.
 *
 * @example
 * import { main, reportFailure } from "@veilgate/cli";
 *
 * process.exitCode = await main(["check"]).catch(reportFailure);
 */
export function reportFailure(error: unknown): number {
  const isOurs = error instanceof Error && error.name === "VeilgateError";
  console.error(describeFailure(isOurs ? error : describeCrash(error)));
  return 1;
}

/** Commander quotes what it refuses. A refused URL may be too malformed to be found in the text, so it goes whole. */
function hideRefusedUrls(message: string): string {
  const unquoted = message.replace(/(<[^>]*url[^>]*>' argument) '.*' (is invalid)/s, "$1 $2");
  return hideUrlSecrets(unquoted, { keepPath: false });
}

// Each command is loaded when it runs, since js-sdk alone takes two seconds to import.
function createProgram(exitWith: (code: number) => void): Command {
  const program = new Command("veilgate")
    .description("Admit people to a Cartesi dApp by zero-knowledge proof, without learning who they are.")
    .version(createRequire(import.meta.url)("../package.json").version)
    .showHelpAfterError("Add --help for usage.")
    .configureOutput({ outputError: (message, write) => write(hideRefusedUrls(message)) })
    .exitOverride();

  program
    .command("init")
    .description("write a small gated dApp: a policy, a backend, a page and a test")
    .argument("<folder>", "a new or empty folder")
    .option(
      "--template <name>",
      "the backend's language: typescript, or python behind the guard",
      "typescript",
    )
    .action(async (folder, { template }) =>
      (await import("./init/installed-packages.js")).initFromInstalled(folder, template),
    );

  withProjectOptions(program.command("up"))
    .description(
      "start the local stack: chain, local rollup node, backend, gateway, issuer, frontend and development wallet",
    )
    .option("--port <port>", "the frontend's port (default: 3000, or a free one)", readPort)
    .option("--rpc-port <port>", "the chain's port (default: 8545, or a free one)", readPort)
    .option("--rollup-port <port>", "the local rollup node's port (default: 10011, or a free one)", readPort)
    .option("--wallet-port <port>", "the development wallet's port (default: 3900, or a free one)", readPort)
    .option("--gateway-port <port>", "the gateway's port (default: 8080, or a free one)", readPort)
    .option("--issuer-port <port>", "the issuer's port (default: 3001, or a free one)", readPort)
    .option(
      "--public-url <url>",
      "give wallets this origin, of a tunnel that leads to --public-port",
      readOrigin,
    )
    .option("--public-port <port>", "the port that serves only what wallets need (default: 8000)", readPort)
    .option(
      "--keep",
      "keep the chain, the node, the issuer, the wallets and the clock for the next up --keep",
    )
    .option("--legacy-verifier", "use iden3's legacy UniversalVerifier")
    .option(
      "--finality-delay <seconds>",
      "how long after its block the local rollup node takes an input (default: 0)",
      readWholeNumber(0),
    )
    .option(
      "--epoch-length <blocks>",
      "the blocks in an epoch; an idle chain gets one a second (default: 1)",
      readWholeNumber(1),
    )
    .action(async (options, command: Command) => {
      if (options.publicPort !== undefined && !options.publicUrl)
        command.error("error: --public-port needs --public-url");
      await requirePackage("@veilgate/devnet");
      await (await import("./up.js")).up(options);
    });

  withProjectOptions(program.command("demo"))
    .description(
      "watch people be refused, prove their age, be admitted, act and be blocked, on a stack of its own",
    )
    .hook("preAction", () => requirePackage("@veilgate/devnet"))
    .action(async (options) => (await import("./demo/demo.js")).demo(options));

  program
    .command("build")
    .description("bundle the project's backend, or its guard, for its machine, in backend/dist")
    .action(async () => (await import("./build.js")).build());

  const schema = program.command("schema").description("write and pin a type of credential of your own");
  schema
    .command("new")
    .description("write a type's JSON-LD context and JSON Schema in contexts/, and pin them")
    .argument("<type>", "the type's name, as in MembershipCredential")
    .argument(
      "<field:datatype...>",
      "its fields, as in rank:positiveInteger born:yyyymmdd address.city:string",
    )
    .option(
      "--base-url <url>",
      "the folder that will serve the two files (default: none, for the local stack only)",
    )
    .action(async (type, fields, options) => (await import("./schema.js")).newSchema(type, fields, options));
  schema
    .command("pin")
    .description("pin the files in contexts/ again, after an edit")
    .argument("[urls...]", "also fetch and pin these, such as an issuer's JSON Schema")
    .action(async (urls) => (await import("./schema.js")).pinSchemas(urls));

  addOperatorCommands(program, exitWith);
  addRehearsalCommands(program);

  program
    .command("admin")
    .description(
      "serve a page on loopback, to see admissions and people, and to import, export, block and ban",
    )
    .option("--network <name>", "a known network, or one in networks.json (default: the running local stack)")
    .option("--did <did>", "the issuer's identity (default: the local stack's, or the issuer's only one)")
    .option("--policy <file>", "the policy file, for doctor (default: the project's veilgate.yaml)")
    .option("--port <port>", "the page's port (default: a free one)", readPort)
    .action(async (options) => (await import("./admin/admin.js")).admin(options));

  program
    .command("gateway")
    .description("run the gateway alone, on the settings in the environment")
    .hook("preAction", () => requirePackage("@veilgate/server"))
    .action(async () => exitWith(await (await import("@veilgate/server/internal")).runGateway(process.env)));

  const issuer = program
    .command("issuer")
    .description(
      "run the issuer, find or block a person, rotate its keys, or see to its undelivered webhooks",
    );
  issuer
    .command("run", { isDefault: true })
    .description("run the issuer alone, on the settings in the environment")
    .allowExcessArguments(false)
    .hook("preAction", () => requirePackage("@veilgate/issuer"))
    .action(async () => exitWith(await (await import("@veilgate/issuer/internal")).runIssuer(process.env)));
  identityCommand(issuer, "rotate", "add a signing key and publish it, which disturbs nobody")
    .option("--revoke-old", "then revoke the older keys, and so every credential that they signed")
    .option("--yes", "don't ask before revoking, as it otherwise does in a terminal")
    .action(async (options) => (await import("./rotate.js")).rotate(options));
  addMemberCommands(issuer);
  addPeopleCommands(issuer);
  const webhooks = issuer
    .command("webhooks")
    .description("the revocations' webhooks that nobody took in 3 days");
  withIssuerUrl(webhooks.command("list", { isDefault: true }))
    .description("list them, oldest first")
    .allowExcessArguments(false)
    .option("--json", "print the result as JSON")
    .action(async (options) => (await import("./issuer-webhooks.js")).listKeptWebhooks(options));
  withIssuerUrl(webhooks.command("resend"))
    .description("send them again")
    .argument("[id]", "only this one")
    .action(async (id, options) => (await import("./issuer-webhooks.js")).resendKeptWebhooks(id, options));
  withIssuerUrl(webhooks.command("drop"))
    .description("delete one for good")
    .argument("<id>", "as the list gives it")
    .action(async (id, options) => (await import("./issuer-webhooks.js")).dropKeptWebhook(id, options));

  program
    .command("setup")
    .description("get the proving keys; in a checkout, install and build too")
    .option("--keys <file>", "take the keys from this tarball, and not from npm")
    .hook("preAction", () => requirePackage("@veilgate/devnet"))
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
    .description("have the issuer offer a holder a credential, and their wallet fetch it")
    .requiredOption("--type <type>", "a credential type that a policy asks for, or a pinned context defines")
    .option("--context <url>", "the type's context, where two have that type")
    .option(
      "--set <field=value...>",
      "the credential's fields, as in birthday=19960424",
      readPairs("FIELD=VALUE"),
    )
    .option(
      "--expires <when>",
      "a duration such as 30d, or a date such as 2030-01-31 (default: never, or a year if the schema requires a date)",
      readExpiry,
    )
    .option(
      "--reference <reference>",
      "enrol the holder as this person, so that block, release and renew find them",
      readText,
    )
    .action(async (options) => (await import("./wallet.js")).issue(options));
  withHolderOptions(wallet.command("refresh"))
    .description("ask the issuer for what it has renewed or amended of a holder's credentials")
    .action(async (options) => (await import("./wallet.js")).refresh(options));
  withHolderOptions(wallet.command("scan"))
    .description(
      "prove what a link asks, and send the proof: from the holder's account, or to the callback; or take its offer",
    )
    .option("--print", "for an off-chain link: print the token, and don't post it")
    .argument("<link>", "a QR code's link, or an invitation, in quotes")
    .action(async (link, options) => (await import("./wallet.js")).scan(link, options));
  withHolderOptions(wallet.command("admit"))
    .description(
      "have the gate attest a holder, after getting a pass if one is needed, and wait for the backend",
    )
    .argument("[policy]", "the policy's name (default: the first)")
    .addOption(
      new Option(
        "--network <name>",
        "prove all of the policy, and be admitted, on the chain of veilgate staging",
      ).choices(["local-staging"]),
    )
    .action(async (policy, options) => (await import("./wallet.js")).admitHolder(policy, options));
  return program;
}

function withProjectOptions(command: Command): Command {
  return command
    .option("--policy <file>", "the policy file (default: the project's veilgate.yaml)")
    .option(
      "--backend <file>",
      "the backend's bundle, or its TypeScript entry (default: package.json's veilgate.backend, or else backend/dist/index.js)",
    )
    .option(
      "--guard <policy>",
      "the policy that the backend and the page use (default: package.json's veilgate.guard)",
    )
    .option("--simulate", "simulate all proofs, under development keys: quick, and forgeable")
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

function readWholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (!/^\d{1,6}$/.test(text) || Number(text) < least)
      throw new InvalidArgumentError(`Give a whole number, from ${least} to 999999.`);
    return Number(text);
  };
}

function readOrigin(text: string): string {
  const { origin, href } = new URL(readUrl(text));
  if (href !== `${origin}/`)
    throw new InvalidArgumentError("Give an origin with no path, as in https://name.example.");
  return origin;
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
