import { type Address, parseAbi } from "viem";
import type { WalletChoice } from "../iden3/wallets.js";
import type { RollupsContracts } from "../rollup/known-rollups.js";
import { legacyVerifierReads, universalVerifierReads } from "./verifier-reads.js";

/**
 * Where a dApp's parts are on one network. The page reads it at run time, from `/settings.json`.
 *
 * @example
 * const { deployment }: { deployment: Deployment } = await (await fetch("/settings.json")).json();
 */
export interface Deployment {
  chainId: number;
  rpc: string;
  /** The rollup node's JSON-RPC endpoint. */
  rollupRpc: string;
  /** The rollup node's inspect endpoint for this application, ready to POST to. */
  inspect: string;
  /** Serves each policy's request at `<requests>/<policy>`. Without it a link holds the whole request. */
  requests?: string;
  /** The gateway's public URL, if the dApp has one. */
  gateway?: string;
  /** Where a person gets a credential, by its type. Each may be anyone's issuer. */
  enrolUrls?: Record<string, string>;
  /** The identity wallets that the page offers. The default is `["privado", "billions"]`. */
  wallets?: WalletChoice[];
  /** Where the page reads a credential's card from, if that is at an `ipfs://` URL. */
  ipfsGateway?: string;
  /** The DID that asks on every route. Wallets pick a profile by it, and a policy's parts need the same one. */
  verifierDid?: string;
  /** `verifier` and `state` are the zero address on a chain that has none of iden3's contracts. */
  contracts: Record<"gate" | "verifier" | "state" | "inputBox" | "application", Address>;
  /** The rest of Cartesi's contracts, which go with `contracts.inputBox`. Without it they are those of 2.2.0. */
  rollups?: Omit<RollupsContracts, "inputBox">;
}

/** The gate's numbers for who checks a policy's proofs. A retired policy has `none`. */
export const gateRoutes = { none: 0, onChain: 1, offChain: 2, mixed: 3, machine: 4 } as const;

/**
 * The part of the gate's ABI that a page needs.
 *
 * @example
 * import { gateUserAbi, type SigningClient } from "@veilgate/protocol";
 * import { type Address, getContract } from "viem";
 *
 * declare const client: SigningClient, gate: Address;
 *
 * const isPaused = await getContract({ abi: gateUserAbi, address: gate, client }).read.isPaused();
 */
export const gateUserAbi = /* @__PURE__ */ parseAbi([
  "struct Pass { address user; string policy; uint32 revision; uint64 provedAt; uint64 expiresAt; uint256 userId; uint256 nullifier; uint16 options; uint64 deadline; }",
  "function admit(string policy, address user) returns (bytes32)",
  "function admitWithPass(Pass pass, bytes signature) returns (bytes32)",
  "function getPolicy(string policy) view returns (uint32 revision, uint32 validFor, uint256[] requestIds)",
  "function getStatus(string policy) view returns ((uint32 revision, uint32 firstRevision, bytes32 termsHash, bytes32 passDigest, bytes32 nullifierScope, uint8 route, bool onePerPerson, uint64 evictionEndsAt))",
  "function getRules(string policy) view returns (string)",
  "function reclaim(bytes input) returns (bytes32)",
  "function isPaused() view returns (bool)",
  "function successor() view returns (address)",
  "function application() view returns (address)",
  "function version() pure returns (uint32)",
  "event ProofsForwarded(uint256 indexed requestId, address indexed user)",
  "error NotBound()",
  "error Paused()",
  "error GateReplaced()",
  "error UnknownInput()",
  "event Attested(address indexed user, string policy, uint32 revision, uint64 provedAt)",
  "error UnknownPolicy(string policy)",
  "error RequestDisabled(uint256 requestId)",
  "error NotProved(uint256 requestId, address user)",
  "error IdentityMismatch(uint256 requestId, uint256 expectedUserId, uint256 userId)",
  "error PassRequired(string policy)",
  "error PassNotAccepted(string policy)",
  "error PassExpired(uint64 deadline)",
  "error PassNotSigned()",
  "error IdentityNotNeeded()",
  "error NoAlternativeProved(uint256 position)",
  "error RevisionMismatch(uint32 current, uint32 revision)",
  "error ZeroNullifier()",
  "error EmptyPolicy(string policy)",
  "error LinkMismatch(uint256 requestId)",
  "error LinkedProofAlone(uint256 requestId)",
]);

/**
 * The part of the ABI of iden3's current UniversalVerifier that Veilgate uses.
 *
 * @example
 * import { knownVerifiers, universalVerifierAbi } from "@veilgate/protocol";
 * import { createPublicClient, getContract, http } from "viem";
 *
 * const client = createPublicClient({ transport: http(process.env.RPC_URL) });
 * const verifier = getContract({ abi: universalVerifierAbi, address: knownVerifiers.current.address, client });
 * const exists = await verifier.read.requestIdExists([1n]);
 */
export const universalVerifierAbi = /* @__PURE__ */ parseAbi([
  ...universalVerifierReads,
  "function setRequests(Request[] requests)",
  "function setMultiRequest((uint256 multiRequestId, uint256[] requestIds, uint256[] groupIds, bytes metadata) multiRequest)",
  "function groupIdExists(uint256 groupId) view returns (bool)",
  "function multiRequestIdExists(uint256 multiRequestId) view returns (bool)",
  "function isWhitelistedValidator(address validator) view returns (bool)",
  "error RequestIdAlreadyExists(uint256 requestId)",
  "error ValidatorIsNotWhitelisted(address validator)",
]);

/**
 * The part of the ABI of iden3's legacy UniversalVerifier that Veilgate uses.
 *
 * @example
 * import { knownVerifiers, legacyVerifierAbi } from "@veilgate/protocol";
 * import { createPublicClient, getContract, http } from "viem";
 *
 * const client = createPublicClient({ transport: http(process.env.RPC_URL) });
 * const verifier = getContract({ abi: legacyVerifierAbi, address: knownVerifiers.legacy.address, client });
 * const request = await verifier.read.getZKPRequest([1n]);
 */
export const legacyVerifierAbi = /* @__PURE__ */ parseAbi([
  ...legacyVerifierReads,
  "function setZKPRequest(uint64 requestId, ZKPRequest request)",
]);

/**
 * The part of the ABI of Cartesi's InputBox that Veilgate uses.
 *
 * @example
 * import { inputBoxAbi } from "@veilgate/protocol";
 * import { parseEventLogs, type TransactionReceipt } from "viem";
 *
 * declare const receipt: TransactionReceipt; // From sendInput.
 *
 * const [added] = parseEventLogs({ abi: inputBoxAbi, eventName: "InputAdded", logs: receipt.logs });
 * console.log(added?.args.index);
 */
export const inputBoxAbi = /* @__PURE__ */ parseAbi([
  "function addInput(address appContract, bytes payload) returns (bytes32)",
  "function getNumberOfInputs(address appContract) view returns (uint256)",
  "event InputAdded(address indexed appContract, uint256 indexed index, bytes input)",
  "error InputTooLarge(address appContract, uint256 inputLength, uint256 maxInputLength)",
]);

/** How the InputBox of Rollups v2 wraps a payload. */
export const advanceAbi = /* @__PURE__ */ parseAbi([
  "function EvmAdvance(uint256 chainId, address appContract, address msgSender, uint256 blockNumber, uint256 blockTimestamp, uint256 prevRandao, uint256 index, bytes payload)",
]);

/**
 * The ABI in which Rollups v2 wraps a notice or a voucher. Decode an output's `raw` with it: the chain validates
 * those bytes, and not the node's own decoding.
 *
 * @example
 * import { outputsAbi, type RollupOutput } from "@veilgate/protocol";
 * import { decodeFunctionData } from "viem";
 *
 * declare const output: RollupOutput;
 *
 * const { functionName, args } = decodeFunctionData({ abi: outputsAbi, data: output.raw });
 */
export const outputsAbi = /* @__PURE__ */ parseAbi([
  "function Notice(bytes payload)",
  "function Voucher(address destination, uint256 value, bytes payload)",
  "function DelegateCallVoucher(address destination, bytes payload)",
]);

/**
 * The part of the ABI of Cartesi's Application contract that Veilgate uses.
 *
 * @example
 * import { applicationAbi, type RollupOutput } from "@veilgate/protocol";
 * import { type Address, createPublicClient, getContract, http } from "viem";
 *
 * declare const application: Address;
 * declare const output: RollupOutput; // From the rollup client's waitForOutputs.
 *
 * const client = createPublicClient({ transport: http(process.env.RPC_URL) });
 * const proof = { outputIndex: output.index, outputHashesSiblings: output.siblings ?? [] };
 * await getContract({ abi: applicationAbi, address: application, client }).read.validateOutput([output.raw, proof]);
 */
export const applicationAbi = /* @__PURE__ */ parseAbi([
  "struct OutputValidityProof { uint64 outputIndex; bytes32[] outputHashesSiblings; }",
  "function validateOutput(bytes output, OutputValidityProof proof) view",
  "function executeOutput(bytes output, OutputValidityProof proof)",
  "event OutputExecuted(uint64 outputIndex, bytes output)",
  "error OutputNotExecutable(bytes output)",
  "error OutputNotReexecutable(bytes output)",
  "error InsufficientFunds(uint256 value, uint256 balance)",
  "error InvalidOutputHashesSiblingsArrayLength()",
  "error InvalidOutputsMerkleRoot(bytes32 outputsMerkleRoot)",
]);
