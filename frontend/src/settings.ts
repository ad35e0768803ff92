import { type Deployment, fetchJson, VeilgateError } from "@veilgate/protocol";
import { isAddress } from "viem";

/** `/settings.json`. It is read at run time, so that one build serves every deployment. */
export interface Settings {
  name: string;
  policy: string;
  deployment: Deployment;
  /** With it, the picker lists WalletConnect, which the build must include. */
  walletConnectProjectId?: string;
  /** Set by the local stack only. */
  development?: { walletUrl: string; providerScript: string };
}

// The settings are checked by hand, since even zod/mini would add 6 kB gzipped to the page's first load.
type Check = (value: unknown) => boolean;

const isText: Check = (value) => typeof value === "string" && value !== "";
const isUrl: Check = (value) => typeof value === "string" && /^https?:\/\//i.test(value);
const isContract: Check = (value) => typeof value === "string" && isAddress(value, { strict: false });
const isUrlTable: Check = (value) =>
  typeof value === "object" && value !== null && !Array.isArray(value) && Object.values(value).every(isUrl);

function optional(check: Check): Check {
  return (value) => value === undefined || check(value);
}

const commonChecks: Record<string, Check> = {
  name: isText,
  policy: isText,
  walletConnectProjectId: optional(isText),
  "deployment.chainId": Number.isSafeInteger,
  "deployment.rpc": isUrl,
  "deployment.rollupRpc": isUrl,
  "deployment.inspect": isUrl,
  "deployment.gateway": optional(isUrl),
  "deployment.enrolUrls": optional(isUrlTable),
  "deployment.wallets": optional(
    (wallets) => Array.isArray(wallets) && wallets.every((each) => isText(each) || isUrl(each?.url)),
  ),
  "deployment.ipfsGateway": optional(isUrl),
  "deployment.rollups": optional((rollups) => isContract(valueAt(rollups, "portals.ether"))),
  "deployment.contracts.gate": isContract,
  "deployment.contracts.verifier": isContract,
  "deployment.contracts.inputBox": isContract,
  "deployment.contracts.application": isContract,
};
const developmentChecks: Record<string, Check> = {
  "development.walletUrl": isUrl,
  "development.providerScript": isUrl,
};

export async function loadSettings(): Promise<Settings> {
  const json = await fetchJson(new URL("/settings.json", location.href).href, { cache: "no-store" });
  const checks = valueAt(json, "development") ? { ...commonChecks, ...developmentChecks } : commonChecks;
  for (const [field, isValid] of Object.entries(checks)) {
    if (!isValid(valueAt(json, field))) {
      throw new VeilgateError("SETTING_INVALID", `In /settings.json, ${field} is missing or wrong.`, {
        field,
      });
    }
  }
  return json as Settings;
}

function valueAt(json: unknown, path: string): unknown {
  return path.split(".").reduce((value, key) => Object(value)[key], json);
}
