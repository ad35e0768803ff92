import { didToId } from "@veilgate/protocol/internal/iden3";
import { walletsSchema } from "@veilgate/protocol/internal/settings";
import { commonVariables, setting } from "@veilgate/service";
import { getAddress, type Hex, isAddress } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { z } from "zod";
import { parseStatusUrls, STATUS_URLS_FORM } from "../following/status-urls.js";
import { clientsSetting } from "../oidc/clients.js";

const { baseUrl, httpUrl, list, readBy, secret, wholeNumber } = setting;
const DAY = 86_400;

const did = readBy((text) => didToId(text) && text, "must be an iden3 DID, with its checksum").pipe(
  z.string(),
);
export const address = z
  .string()
  .refine(isAddress, "must be an address")
  .transform((text) => getAddress(text));
export const account = readBy(
  (text) => privateKeyToAccount(text.replace(/^(0x)?/, "0x") as Hex),
  "must be a private key of 64 hex digits",
);
const origin = baseUrl.refine((url) => url === new URL(url).origin, "must be origins, with no path");
/** Its origin goes into the sign-in page's Content-Security-Policy, and a URL's host may hold a `;`. */
const enrolUrl = httpUrl.refine((url) => /^[\w.:[\]-]+$/.test(new URL(url).host));

/** The gateway's environment variables, which docs/gateway-operation.md describes. */
export const variables = {
  ...commonVariables,
  PORT: wholeNumber(0, 65_535).default(8080),
  VEILGATE_DATA_DIR: z.string().default(".veilgate/gateway"),

  VEILGATE_DEPLOYMENT_FILE: z.string().optional(),
  VEILGATE_POLICY_FILE: z.string().optional(),
  VEILGATE_ALLOWED_CONTEXTS: list(z.url("must be URLs")),
  VEILGATE_IPFS_GATEWAY: baseUrl.optional(),
  VEILGATE_VERIFIER_DID: did,

  VEILGATE_API_KEYS: list(secret),
  VEILGATE_ADMIN_KEY: secret.optional(),
  VEILGATE_ORIGINS: list(origin),

  VEILGATE_ENROL_URLS: readBy(
    (text) => z.record(z.string(), enrolUrl).parse(JSON.parse(text)),
    'must be JSON that gives each type of credential a URL, as in {"KYCAgeCredential": "https://issuer.example/enrol/age"}',
  ).default({}),
  VEILGATE_WALLETS: readBy(
    (text) => walletsSchema.parse(JSON.parse(text)),
    'must be a JSON list of wallets, as in ["privado", "billions"]',
  ).optional(),

  VEILGATE_SESSION_SECONDS: wholeNumber(1, DAY).default(600),
  VEILGATE_TOKEN_SECONDS: wholeNumber(1, 365 * DAY).default(3600),
  VEILGATE_AUDIENCES: list(z.string()),
  VEILGATE_KEY_DAYS: wholeNumber(1, 3650).default(30),

  VEILGATE_OIDC_CLIENTS: clientsSetting.default([]),
  VEILGATE_OIDC_SECONDS: wholeNumber(60, 365 * DAY).default(14 * DAY),

  VEILGATE_GATE_ADDRESS: address.optional(),
  VEILGATE_CHAIN_ID: wholeNumber(1, Number.MAX_SAFE_INTEGER).optional(),
  VEILGATE_RPC_URL: httpUrl.optional(),
  VEILGATE_GATE_BLOCK: wholeNumber(0, Number.MAX_SAFE_INTEGER).default(0),
  VEILGATE_SNAPSHOT: z.string().optional(),
  VEILGATE_PASS_KEY: account.optional(),
  VEILGATE_FORMER_PASS_KEYS: list(account),
  VEILGATE_RELAYER_KEY: account.optional(),
  VEILGATE_RELAYS_PER_HOUR: wholeNumber(1, 1_000_000).default(100),
  VEILGATE_RELAYS_PER_PERSON: wholeNumber(1, 1_000_000).default(3),
  VEILGATE_BATCH_SECONDS: wholeNumber(0, 300).default(0),

  VEILGATE_STATUS_URLS: readBy(parseStatusUrls, `must be ${STATUS_URLS_FORM}`).default(new Map()),
  VEILGATE_FOLLOW_SECONDS: wholeNumber(1, 30).default(10),

  VEILGATE_MAX_PENDING: wholeNumber(1, 10_000).default(256),
};

/** The environment, checked. It holds keys, so it is never logged. */
export type Settings = z.output<z.ZodObject<typeof variables>>;
