import { type Address, type Hex, isAddress, isHash } from "viem";
import { z } from "zod";
import { VeilgateError } from "../errors.js";
import { isDid } from "../iden3/did.js";
import { walletsSchema } from "../iden3/wallets-schema.js";
import { PORTAL_NAMES } from "../rollup/portals.js";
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
  /** The gate that the dApp last moved from, so that a move which was reorganised away can be made again. */
  formerGate?: Address;
  /** Written before a gate's transaction is sent, so that a later run finds what it made. */
  pendingGate?: { deployer: Address; nonce: number };
}

// Each error is what the field must be, and completes the sentence that `parseDeploymentFile` throws.
const textOf = (error: string, isValid: (value: string) => boolean): z.ZodString =>
  z.string(error).refine(isValid, error);
const objectOf = (shape: z.ZodRawShape): z.ZodObject => z.object(shape, "an object");

const text = textOf("some text", (value) => value !== "");
const count = z.int("a whole number").min(0);
const address = textOf("an address", isAddress);
const url = textOf("an HTTP or HTTPS URL", (value) => /^https?:\/\//i.test(value) && URL.canParse(value));

const application = objectOf({
  address,
  templateHash: textOf("a hash of 32 bytes", isHash),
  authority: address,
  claimer: address,
  epochLength: count,
});

const schema = objectOf({
  version: z.literal(DEPLOYMENT_FILE_VERSION, String(DEPLOYMENT_FILE_VERSION)),
  name: text,
  policy: text,
  walletConnectProjectId: text.optional(),
  deployment: objectOf({
    chainId: count,
    verifierDid: textOf("an iden3 DID", isDid),
    rpc: url.optional(),
    rollupRpc: url.optional(),
    inspect: url.optional(),
    gateway: url.optional(),
    requests: url.optional(),
    enrolUrls: z.record(z.string(), url, "an object").optional(),
    wallets: walletsSchema.optional(),
    ipfsGateway: url.optional(),
    contracts: objectOf({
      verifier: address,
      state: address,
      inputBox: address,
      gate: address.optional(),
      application: address.optional(),
    }),
    rollups: objectOf({
      version: text,
      portals: objectOf(Object.fromEntries(PORTAL_NAMES.map((name) => [name, address]))),
      applicationFactory: address,
      selfHostedApplicationFactory: address,
    }).optional(),
  }),
  gateBlock: count.optional(),
  application: application.optional(),
  formerApplications: z.array(application, "a list").optional(),
  nextGate: address.optional(),
  formerGate: address.optional(),
  pendingGate: objectOf({ deployer: address, nonce: count }).optional(),
});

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
  // The spread gives a list no version, and so the same error as any other text that is no such file.
  const [issue] = schema.safeParse({ ...json }).error?.issues ?? [];
  if (issue) {
    const field = issue.path.join(".");
    throw invalid(`${field} must be ${issue.message}`, restore, field);
  }
  // The file is given back whole, so that a key which a later release added survives a rewrite.
  return json as DeploymentFile;
}
