import { readFile } from "node:fs/promises";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import {
  DID_NETWORKS_FORM,
  type DidNetworks,
  parseDidNetworks,
  withPublicNetworks,
} from "@veilgate/protocol/internal/settings";
import { decodeText } from "@veilgate/protocol/internal/text";
import { z } from "zod";
import { isPostgresUrl } from "./database/postgres-url.js";
import { feeCapsSetting } from "./fee-cap.js";
import { logLevels } from "./logger.js";
import { isLoopback, listensOnLoopback, setting } from "./settings.js";
import type { Receiver } from "./webhooks/send.js";

const { baseUrl, list, oneOf, readBy, secret, wholeNumber } = setting;

const networks = readBy(parseDidNetworks, `must be ${DID_NETWORKS_FORM}`);

/** The variables that mean the same to every service. */
export const commonVariables = {
  NODE_ENV: z.string().optional(),
  HOST: z.string().optional(),
  LOG_LEVEL: oneOf(logLevels).default("info"),
  DATABASE_URL: z.string().refine(isPostgresUrl, "must be a postgres:// URL").optional(),
  VEILGATE_PUBLIC_URL: baseUrl.optional(),
  VEILGATE_SECRET: secret.optional(),
  VEILGATE_CONTEXT_DIRS: list(z.string()),
  VEILGATE_NETWORKS: networks.default({}),
  VEILGATE_DEVELOPMENT_KEYS: z.string().optional(),
  VEILGATE_METRICS_TOKEN: secret.optional(),
  VEILGATE_WEBHOOK_URL: setting.webhookUrl.optional(),
  VEILGATE_WEBHOOK_SECRET: setting.webhookSecret.optional(),
  VEILGATE_WEBHOOK_SECONDS: wholeNumber(1, 60).default(10),
  VEILGATE_MAX_FEE_GWEI: feeCapsSetting.optional(),
  VEILGATE_PROXIES: wholeNumber(0, 10).default(0),
  VEILGATE_REQUESTS_PER_MINUTE: wholeNumber(0, 1_000_000).default(600),
  VEILGATE_SESSIONS_PER_MINUTE: wholeNumber(0, 1_000_000).default(60),
  VEILGATE_WORKERS: wholeNumber(1, 256).optional(),
  VEILGATE_DRAIN_SECONDS: wholeNumber(0, 300).default(0),
};

export type CommonSettings = z.output<z.ZodObject<typeof commonVariables>>;
type Name = keyof CommonSettings;

const neededInProduction: [Name, why: string][] = [
  ["DATABASE_URL", "PGlite serves one process, and can lose writes"],
  ["VEILGATE_PUBLIC_URL", "wallets must reach the service there"],
  ["VEILGATE_PROXIES", "rate limits must know how many proxies stand in front"],
];

/** A service that other machines can reach is in production, unless `NODE_ENV` declares development. */
export function isProduction(settings: Partial<CommonSettings>): boolean {
  const { NODE_ENV: declared, HOST: host, VEILGATE_PUBLIC_URL: url } = settings;
  if (declared === "production" || declared === "development") return declared === "production";
  return (host !== undefined && !listensOnLoopback(host)) || (url !== undefined && !isLoopback(url));
}

const WHY_PRODUCTION =
  "This is production because HOST or VEILGATE_PUBLIC_URL is not on loopback. For a trial, set NODE_ENV=development.";

/** What production refuses in any service. */
export function findProductionProblems(
  settings: Partial<CommonSettings>,
  isSet: (name: Name) => boolean,
): string[] {
  const problems = neededInProduction
    .filter(([name]) => !isSet(name))
    .map(([name, why]) => `Production needs ${name}: ${why}.`);
  const url = settings.VEILGATE_PUBLIC_URL;
  if (url && isLoopback(url))
    problems.push("Production refuses a loopback VEILGATE_PUBLIC_URL, which no phone can reach.");
  else if (url?.startsWith("http:")) problems.push("Production needs VEILGATE_PUBLIC_URL to be HTTPS.");
  if (isSet("VEILGATE_DEVELOPMENT_KEYS")) {
    problems.push(
      "Production refuses VEILGATE_DEVELOPMENT_KEYS: anyone can forge a proof under development keys.",
    );
  }
  if (problems[0] && settings.NODE_ENV !== "production") problems[0] = `${WHY_PRODUCTION}\n  ${problems[0]}`;
  return problems;
}

/** Reports each variable that is set without the other variables that it needs. */
export function findMissingCompanions<Variable extends string>(
  companions: [Variable, Variable[]][],
  isSet: (name: Variable) => boolean,
): string[] {
  return companions
    .filter(([name]) => isSet(name))
    .flatMap(([name, others]) =>
      others.filter((other) => !isSet(other)).map((other) => `${name} needs ${other}.`),
    );
}

/** A public URL alone leaves the service on loopback, since the proxy may be on this machine and mustn't be bypassed. */
export function hostOf(settings: CommonSettings): string {
  return settings.HOST ?? (settings.NODE_ENV === "production" ? "0.0.0.0" : "127.0.0.1");
}

export function receiverOf(settings: CommonSettings): Receiver | undefined {
  const {
    VEILGATE_WEBHOOK_URL: url,
    VEILGATE_WEBHOOK_SECRET: secret,
    VEILGATE_WEBHOOK_SECONDS: seconds,
  } = settings;
  return url && secret ? { url, secret, timeoutMs: seconds * 1000 } : undefined;
}

export function networksOf(settings: CommonSettings): DidNetworks {
  return withPublicNetworks(settings.VEILGATE_NETWORKS);
}

/** Runs code that takes `VEILGATE_NETWORKS`, and blames that variable for what it throws. */
export function usingNetworks<Result>(use: () => Result): Result {
  try {
    return use();
  } catch (cause) {
    throw new VeilgateError("SETTING_INVALID", `In VEILGATE_NETWORKS, ${reasonOf(cause)}`, { cause });
  }
}

/** Verification keys by circuit. The verifier checks their form. */
export async function readDevelopmentKeys<Key>(file: string | undefined): Promise<Record<string, Key>> {
  try {
    return file === undefined ? {} : { ...JSON.parse(decodeText(await readFile(file))) };
  } catch (cause) {
    throw new VeilgateError(
      "SETTING_INVALID",
      `VEILGATE_DEVELOPMENT_KEYS must name a JSON file: ${reasonOf(cause)}`,
    );
  }
}
