import { isDevelopmentAccount } from "@veilgate/protocol/internal/chain";
import { walletsSchema } from "@veilgate/protocol/internal/settings";
import {
  commonVariables,
  type Environment,
  findMissingCompanions,
  findProductionProblems,
  isProduction,
  readEnvironment,
  setting,
} from "@veilgate/service";
import type { Hex } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { z } from "zod";

const { baseUrl, list, oneOf, readBy, secret, wholeNumber } = setting;
const SHORTEST_PASSWORD = 16;

const host = z
  .string()
  .toLowerCase()
  .regex(/^(?:[a-z0-9.-]+|\[[0-9a-f:]+\])(?::\d{1,5})?$/, "must be host names, each with no scheme or path");
const storePath = z
  .string()
  .regex(/^[\w-]+(?:\/[\w-]+)*$/, "must be letters, digits, _ and -, with / between names");

/** The issuer's environment variables, which docs/issuer-operation.md describes. */
const variables = {
  ...commonVariables,
  PORT: wholeNumber(0, 65_535).default(3001),
  VEILGATE_DATA_DIR: z.string().default(".veilgate/issuer"),
  VEILGATE_ISSUER_AUTH: z.string().regex(/^[^:]+:.+$/, "must be user:password"),
  VEILGATE_EARLIER_URLS: list(baseUrl),
  VEILGATE_ABANDONED_IDENTITIES: list(z.string().regex(/^did:[\w:]+$/, "must be DIDs")),

  VEILGATE_ALLOWED_HOSTS: list(host),
  VEILGATE_IPFS_GATEWAY: baseUrl.optional(),

  VEILGATE_PUBLISHER_KEY: readBy(
    (text) => privateKeyToAccount(text.replace(/^(0x)?/, "0x") as Hex),
    "must be a private key of 64 hex digits",
  ).optional(),
  VEILGATE_CIRCUITS_DIR: z.string().optional(),
  VEILGATE_REVOCATION_BATCH_SECONDS: wholeNumber(0, 3600).default(10),

  VEILGATE_KEY_STORE: oneOf(["local", "vault", "aws"]).default("local"),
  VEILGATE_PREVIOUS_SECRET: secret.optional(),
  VEILGATE_KEY_PREFIX: storePath.default("veilgate/issuer"),
  VAULT_ADDR: baseUrl.optional(),
  VAULT_TOKEN: z
    .string()
    .regex(/^[!-~]+$/, "must be ASCII, with no space")
    .optional(),
  VAULT_TOKEN_FILE: z.string().optional(),
  VAULT_NAMESPACE: z
    .string()
    .regex(/^[!-~]+$/, "must be ASCII, with no space")
    .optional(),
  VAULT_MOUNT: storePath.default("secret"),
  AWS_REGION: z.string().optional(),
  AWS_ENDPOINT_URL: baseUrl.optional(),
  AWS_ACCESS_KEY_ID: z.string().optional(),
  AWS_SECRET_ACCESS_KEY: z.string().optional(),
  AWS_SESSION_TOKEN: z.string().optional(),

  VEILGATE_WALLETS: readBy(
    (text) => walletsSchema.parse(JSON.parse(text)),
    'must be a JSON list of wallets, as in ["privado", "billions"]',
  ).optional(),
  VEILGATE_CHECK_URL: setting.webhookUrl.optional(),
  VEILGATE_CHECK_SECRET: setting.webhookSecret.optional(),
  VEILGATE_CHECK_KEY: secret.optional(),
  VEILGATE_CHECKS_PER_DAY: wholeNumber(0, 1000).default(3),
};

/** The environment, checked. It holds keys, so it is never logged. */
export type Settings = z.output<z.ZodObject<typeof variables>>;
type Name = keyof Settings;

const companions: [Name, Name[]][] = [
  ["VEILGATE_WEBHOOK_URL", ["VEILGATE_WEBHOOK_SECRET"]],
  ["VEILGATE_CHECK_URL", ["VEILGATE_CHECK_SECRET"]],
  ["AWS_ACCESS_KEY_ID", ["AWS_SECRET_ACCESS_KEY"]],
];

/** One of each list must be set. */
const neededByStore: Record<Settings["VEILGATE_KEY_STORE"], Name[][]> = {
  local: [["VEILGATE_SECRET"]],
  vault: [["VAULT_ADDR"], ["VAULT_TOKEN", "VAULT_TOKEN_FILE"]],
  aws: [["AWS_REGION"]],
};

/** Throws `SETTING_INVALID`, which names every variable at fault and quotes none. */
export function readSettings(env: Environment): Settings {
  return readEnvironment(variables, env, (settings, isSet) => {
    const store = settings.VEILGATE_KEY_STORE;
    return [
      ...findMissingCompanions(companions, isSet),
      ...(store ? neededByStore[store] : [])
        .filter((names) => !names.some(isSet))
        .map((names) => `The ${store} key store needs ${names.join(" or ")}.`),
      ...(isProduction(settings)
        ? [...findProductionProblems(settings, isSet), ...checkSecrets(settings)]
        : []),
    ];
  });
}

function checkSecrets(settings: Partial<Settings>): string[] {
  const { VEILGATE_PUBLISHER_KEY: publisher, VEILGATE_ISSUER_AUTH: auth } = settings;
  const problems: string[] = [];
  if (publisher && isDevelopmentAccount(publisher.address)) {
    problems.push(
      "Production refuses VEILGATE_PUBLISHER_KEY: it is a development key, which everyone knows.",
    );
  }
  if (auth && auth.replace(/^[^:]+:/, "").length < SHORTEST_PASSWORD) {
    problems.push(
      `Production needs ${SHORTEST_PASSWORD} characters or more in VEILGATE_ISSUER_AUTH's password.`,
    );
  }
  return problems;
}
