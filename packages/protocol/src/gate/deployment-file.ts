import { type Address, type Hex, isAddress, isHash } from "viem";
import { VeilgateError } from "../errors.js";
import { isDid } from "../iden3/did.js";
import { decodeText } from "../text.js";
import type { Deployment } from "./contracts.js";

/**
 * The version of the deployment file's format, which each file states in `version`.
 *
 * @example
 * import { DEPLOYMENT_FILE_VERSION } from "@veilgate/protocol/deployment-file";
 *
 * const isKnownFormat = (json: { version: number }) => json.version === DEPLOYMENT_FILE_VERSION;
 */
export const DEPLOYMENT_FILE_VERSION = 1;

/**
 * An application in a deployment file, with the terms on which Cartesi's factory made it.
 *
 * @example
 * const runsMachine = (record: ApplicationRecord, machineHash: string) => record.templateHash === machineHash;
 */
export interface ApplicationRecord {
  address: Address;
  templateHash: Hex;
  /** The contract that takes its claims. */
  authority: Address;
  /** The account of the node that submits them. */
  claimer: Address;
  /** In blocks. */
  epochLength: number;
}

type Contracts = Deployment["contracts"];

/**
 * `deployments/NAME.json`, which `veilgate deploy` writes. It is public: once it is complete, it can be served as
 * the frontend's `/settings.json`. Until then it lacks what has not been deployed or set.
 *
 * @example
 * const gateOf = (file: DeploymentFile) => file.deployment.contracts.gate;
 */
export interface DeploymentFile {
  version: typeof DEPLOYMENT_FILE_VERSION;
  name: string;
  /** The policy that the page asks for. */
  policy: string;
  walletConnectProjectId?: string;
  deployment: Partial<Omit<Deployment, "contracts">> & {
    chainId: number;
    verifierDid: string;
    contracts: Omit<Contracts, "gate" | "application"> & Partial<Contracts>;
  };
  /** Neither the gate nor a former one has an event before this block. */
  gateBlock?: number;
  application?: ApplicationRecord;
  /** Oldest first. */
  formerApplications?: ApplicationRecord[];
  /** The gate that an upgrade has deployed, until the dApp has moved to it. */
  nextGate?: Address;
  /** Written before a gate's transaction is sent, so that a later run finds what it made. */
  pendingGate?: { deployer: Address; nonce: number };
}

type Rule = [isValid: (value: unknown) => boolean, expected: string];
type Shape = Rule | { [key: string]: Shape } | { each: Shape };

const text: Rule = [(value) => typeof value === "string" && value !== "", "some text"];
const count: Rule = [(value) => Number.isSafeInteger(value) && Number(value) >= 0, "a whole number"];
const address: Rule = [(value) => typeof value === "string" && isAddress(value), "an address"];
const hash: Rule = [(value) => typeof value === "string" && isHash(value), "a hash of 32 bytes"];
const url: Rule = [
  (value) => typeof value === "string" && /^https?:\/\//i.test(value) && URL.canParse(value),
  "an HTTP or HTTPS URL",
];
const did: Rule = [isDid, "an iden3 DID"];

const application = { address, templateHash: hash, authority: address, claimer: address, epochLength: count };

/** A key that ends in `?` may be left out. Other keys are let through, so that a release can add one. */
const shape: Shape = {
  name: text,
  policy: text,
  "walletConnectProjectId?": text,
  deployment: {
    chainId: count,
    verifierDid: did,
    "rpc?": url,
    "rollupRpc?": url,
    "inspect?": url,
    "gateway?": url,
    "requests?": url,
    "enrolUrls?": { each: url },
    contracts: {
      verifier: address,
      state: address,
      inputBox: address,
      "gate?": address,
      "application?": address,
    },
  },
  "gateBlock?": count,
  "application?": application,
  "formerApplications?": [Array.isArray, "a list"],
  "nextGate?": address,
  "pendingGate?": { deployer: address, nonce: count },
};

/**
 * Parses and checks the text of a deployment file. Its errors name `file` and the wrong field, and quote no value.
 *
 * @example
 * import { readFile } from "node:fs/promises";
 * import { parseDeploymentFile } from "@veilgate/protocol/deployment-file";
 *
 * const file = "deployments/sepolia.json";
 * const { deployment } = parseDeploymentFile(await readFile(file, "utf8"), file);
 * console.log(deployment.contracts.gate);
 */
export function parseDeploymentFile(source: string, file = "the deployment file"): DeploymentFile {
  const invalid = (problem: string, hint: string, field?: string): VeilgateError =>
    new VeilgateError("SETTING_INVALID", `In ${file}, ${problem}.`, { file, field, hint });
  const restore = '"veilgate deploy" writes this file: restore it from version control.';
  let json: Partial<DeploymentFile>;
  try {
    json = Object(JSON.parse(decodeText(source)));
  } catch {
    throw invalid("the text is not JSON", restore);
  }
  const version: unknown = json.version;
  if (typeof version === "number" && version > DEPLOYMENT_FILE_VERSION) {
    const problem = `the version is ${version}, and this release of Veilgate reads version ${DEPLOYMENT_FILE_VERSION}`;
    throw invalid(problem, "A later release wrote it: update Veilgate.", "version");
  }
  const [field, expected] =
    findFault(
      version,
      [(value) => value === DEPLOYMENT_FILE_VERSION, `${DEPLOYMENT_FILE_VERSION}`],
      ["version"],
    ) ??
    findFault(json, shape, []) ??
    findFault(json.formerApplications ?? [], { each: application }, ["formerApplications"]) ??
    [];
  if (field) throw invalid(`${field} must be ${expected}`, restore, field);
  return json as DeploymentFile;
}

function findFault(
  value: unknown,
  shape: Shape,
  path: string[],
): [field: string, expected: string] | undefined {
  if (Array.isArray(shape)) return shape[0](value) ? undefined : [path.join("."), shape[1]];
  if (typeof value !== "object" || value === null) return [path.join("."), "an object"];
  const entries: [string, Shape][] =
    "each" in shape ? Object.keys(value).map((key) => [key, shape.each]) : Object.entries(shape);
  for (const [marked, inner] of entries) {
    const key = marked.replace(/\?$/, "");
    const held: unknown = Reflect.get(value, key);
    const fault = held === undefined && key !== marked ? undefined : findFault(held, inner, [...path, key]);
    if (fault) return fault;
  }
  return undefined;
}
