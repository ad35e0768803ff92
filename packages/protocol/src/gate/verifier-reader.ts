import {
  type Address,
  BaseError,
  type Client,
  ContractFunctionRevertedError,
  ContractFunctionZeroDataError,
  type Hex,
  parseAbi,
} from "viem";
import { readContract } from "viem/actions";
import { VeilgateError } from "../errors.js";
import { legacyVerifierReads, universalVerifierReads } from "./verifier-reads.js";

/**
 * Which of iden3's two UniversalVerifiers a contract is.
 *
 * @example
 * const takesLinkedProofs = (verifier: VerifierGeneration) => verifier === "current";
 */
export type VerifierGeneration = "current" | "legacy";

/**
 * A request, as the UniversalVerifier holds it.
 *
 * @example
 * const validatorOf = (request: StoredRequest) => request.validator;
 */
export interface StoredRequest {
  metadata: string;
  validator: Address;
  params: Hex;
  creator: Address;
}

/**
 * Reads the current or the legacy UniversalVerifier, under one set of names.
 *
 * @example
 * import type { Address } from "viem";
 *
 * const hasProved = (verifier: VerifierReader, user: Address) => verifier.isProved(1n, user);
 */
export interface VerifierReader {
  generation: VerifierGeneration;
  /** What its `version()` returns, such as "3.0.0". */
  version: string;
  /** Whether an address can prove a request a second time. Otherwise people renew only after a roll. */
  canProveAgain: boolean;
  exists(requestId: bigint): Promise<boolean>;
  isEnabled(requestId: bigint): Promise<boolean>;
  readRequest(requestId: bigint): Promise<StoredRequest>;
  isProved(requestId: bigint, user: Address): Promise<boolean>;
  readSignal(requestId: bigint, user: Address, name: string): Promise<bigint>;
}

const opened = new WeakMap<Client, Map<Address, VerifierReader>>();

/**
 * Makes a reader of the UniversalVerifier at an address. It finds out whether that is the current or the legacy one,
 * once for each client.
 *
 * @example
 * import { knownVerifiers, openVerifier } from "@veilgate/protocol";
 * import { createPublicClient, http } from "viem";
 *
 * const client = createPublicClient({ transport: http(process.env.RPC_URL) });
 * const verifier = await openVerifier(client, knownVerifiers.current.address);
 * console.log(await verifier.exists(1n));
 */
export async function openVerifier(client: Client, address: Address): Promise<VerifierReader> {
  const known = opened.get(client) ?? new Map<Address, VerifierReader>();
  opened.set(client, known);
  const reader = known.get(address) ?? (await detect(client, address));
  known.set(address, reader);
  return reader;
}

async function detect(client: Client, address: Address): Promise<VerifierReader> {
  const current = { address, abi: parseAbi(universalVerifierReads) };
  const legacy = { address, abi: parseAbi(legacyVerifierReads) };
  const readVersion = (): Promise<string> => readContract(client, { ...current, functionName: "version" });
  if (await answers(readContract(client, { ...current, functionName: "getRequestsCount" }))) {
    const version = await readVersion();
    return {
      generation: "current",
      version,
      canProveAgain: Number.parseInt(version, 10) >= 3,
      exists: (id) => readContract(client, { ...current, functionName: "requestIdExists", args: [id] }),
      isEnabled: (id) => readContract(client, { ...current, functionName: "isRequestEnabled", args: [id] }),
      readRequest: (id) => readContract(client, { ...current, functionName: "getRequest", args: [id] }),
      isProved: (id, user) =>
        readContract(client, { ...current, functionName: "isRequestProofVerified", args: [user, id] }),
      readSignal: (id, user, name) =>
        readContract(client, { ...current, functionName: "getResponseFieldValue", args: [id, user, name] }),
    };
  }
  if (!(await answers(readContract(client, { ...legacy, functionName: "getZKPRequestsCount" })))) {
    throw new VeilgateError("SETTING_INVALID", `${address} is no UniversalVerifier, current or legacy.`);
  }
  return {
    generation: "legacy",
    version: await readVersion(),
    canProveAgain: true,
    exists: (id) => readContract(client, { ...legacy, functionName: "requestIdExists", args: [id] }),
    isEnabled: (id) => readContract(client, { ...legacy, functionName: "isZKPRequestEnabled", args: [id] }),
    async readRequest(id) {
      const [{ data, ...request }, creator] = await Promise.all([
        readContract(client, { ...legacy, functionName: "getZKPRequest", args: [id] }),
        readContract(client, { ...legacy, functionName: "getRequestOwner", args: [id] }),
      ]);
      return { ...request, params: data, creator };
    },
    isProved: (id, user) =>
      readContract(client, { ...legacy, functionName: "isProofVerified", args: [user, id] }),
    readSignal: (id, user, name) =>
      readContract(client, { ...legacy, functionName: "getProofStorageField", args: [user, id, name] }),
  };
}

/** False if the contract lacks the function. A failure of the network is no answer, and is thrown. */
export async function answers(call: Promise<unknown>): Promise<boolean> {
  try {
    await call;
    return true;
  } catch (error) {
    const isRefusal = (cause: unknown): boolean =>
      cause instanceof ContractFunctionRevertedError ||
      cause instanceof ContractFunctionZeroDataError ||
      (cause instanceof BaseError && cause.name === "ExecutionRevertedError");
    if (error instanceof BaseError && error.walk(isRefusal)) return false;
    throw error;
  }
}
