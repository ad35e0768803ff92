import { didToId } from "@veilgate/protocol";
import { logLevels, setting } from "@veilgate/service";
import { getAddress, type Hex, isAddress } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { z } from "zod";

const { baseUrl, httpUrl, list, oneOf, secret, wholeNumber } = setting;
const DAY = 86_400;

/** Text that `read` understands. It throws for any other, perhaps quoting it. */
function readBy<Value>(read: (text: string) => Value, rule: string): z.ZodType<Value, string> {
  return z.string().transform((text, context) => {
    try {
      return read(text);
    } catch {
      context.addIssue(rule);
      return z.NEVER;
    }
  });
}

const did = readBy((text) => didToId(text) && text, "must be an iden3 DID, with its checksum").pipe(
  z.string(),
);
const address = z
  .string()
  .refine(isAddress, "must be an address")
  .transform((text) => getAddress(text));
const account = readBy(
  (text) => privateKeyToAccount(text.replace(/^(0x)?/, "0x") as Hex),
  "must be a private key of 64 hex digits",
);
const origin = baseUrl.refine((url) => url === new URL(url).origin, "must be origins, with no path");

const networkSchema = z.union([
  z.string().transform((rpcUrl) => ({ rpcUrl, networkFlag: undefined })),
  z
    .strictObject({
      rpcUrl: z.string(),
      chainId: z.int(),
      stateAddress: z.string(),
      batchSize: z.int(),
      networkFlag: z.int().min(1).max(255),
    })
    .partial(),
]);
const networks = readBy(
  (text) => z.record(z.string(), networkSchema).parse(JSON.parse(text)),
  'must be JSON such as {"polygon:amoy": "URL"}, or with {rpcUrl, chainId, stateAddress} for the URL',
);

/** docs/gateway-operation.md describes each. */
export const variables = {
  NODE_ENV: z.string().optional(),
  HOST: z.string().optional(),
  PORT: wholeNumber(0, 65_535).default(8080),
  LOG_LEVEL: oneOf(logLevels).default("info"),
  DATABASE_URL: z.url({ protocol: /^postgres(ql)?$/, error: "must be a postgres:// URL" }).optional(),
  VEILGATE_DATA_DIR: z.string().default(".veilgate/gateway"),
  VEILGATE_PUBLIC_URL: baseUrl.optional(),
  VEILGATE_SECRET: secret.optional(),

  VEILGATE_POLICY_FILE: z.string().optional(),
  VEILGATE_CONTEXT_DIRS: list(z.string()),
  VEILGATE_ALLOWED_CONTEXTS: list(z.url("must be URLs")),
  VEILGATE_VERIFIER_DID: did,
  VEILGATE_NETWORKS: networks.default({}),
  VEILGATE_DEVELOPMENT_KEYS: z.string().optional(),

  VEILGATE_API_KEYS: list(secret),
  VEILGATE_ADMIN_KEY: secret.optional(),
  VEILGATE_METRICS_TOKEN: secret.optional(),
  VEILGATE_ORIGINS: list(origin),

  VEILGATE_SESSION_SECONDS: wholeNumber(1, DAY).default(600),
  VEILGATE_TOKEN_SECONDS: wholeNumber(1, 365 * DAY).default(3600),
  VEILGATE_AUDIENCES: list(z.string()),
  VEILGATE_KEY_DAYS: wholeNumber(1, 3650).default(30),

  VEILGATE_WEBHOOK_URL: httpUrl
    .pipe(
      z.string().refine((url) => !new URL(url).username && !new URL(url).password, "must have no password"),
    )
    .optional(),
  VEILGATE_WEBHOOK_SECRET: z
    .string()
    .regex(/^whsec_[A-Za-z0-9+/]{32,}={0,2}$/, "must be whsec_ and at least 24 bytes in base64")
    .optional(),
  VEILGATE_WEBHOOK_SECONDS: wholeNumber(1, 60).default(10),

  VEILGATE_GATE_ADDRESS: address.optional(),
  VEILGATE_CHAIN_ID: wholeNumber(1, Number.MAX_SAFE_INTEGER).optional(),
  VEILGATE_RPC_URL: httpUrl.optional(),
  VEILGATE_PASS_KEY: account.optional(),
  VEILGATE_RELAYER_KEY: account.optional(),
  VEILGATE_RELAYS_PER_HOUR: wholeNumber(1, 1_000_000).default(100),
  VEILGATE_RELAYS_PER_PERSON: wholeNumber(1, 1_000_000).default(3),

  VEILGATE_PROXIES: wholeNumber(0, 10).default(0),
  VEILGATE_REQUESTS_PER_MINUTE: wholeNumber(0, 1_000_000).default(600),
  VEILGATE_SESSIONS_PER_MINUTE: wholeNumber(0, 1_000_000).default(60),
  VEILGATE_MAX_PENDING: wholeNumber(1, 10_000).default(256),
  VEILGATE_WORKERS: wholeNumber(1, 256).optional(),
  VEILGATE_DRAIN_SECONDS: wholeNumber(0, 300).default(0),
};

/** The environment, checked. It holds keys, so it is never logged. */
export type Settings = z.output<z.ZodObject<typeof variables>>;
