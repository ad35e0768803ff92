import { gateAbi, passDigestOf } from "@veilgate/on-chain-verification";
import {
  type CompiledPolicy,
  explainRevert,
  type Pass,
  type PinnedPolicy,
  readPinnedPolicy,
  requireGateVersion,
  VeilgateError,
} from "@veilgate/protocol";
import type { Check } from "@veilgate/service";
import { type Address, createPublicClient, http, type PublicClient } from "viem";
import type { Settings } from "../settings/variables.js";
import { requireSigner } from "./sign-pass.js";

export type PassTerms = Pick<Pass, "chainId" | "gate" | "revision">;

/** The gate contract, as the gateway reads it. */
export interface Gate {
  chainId: number;
  client: PublicClient;
  /** Throws unless the gate would take this gateway's pass, so that nobody proves in vain. */
  readPassTerms(policy: CompiledPolicy): Promise<PassTerms>;
  readOnChainPart(policy: string): Promise<{ pinned: PinnedPolicy; verifier: Address }>;
  probe(): Promise<Check>;
}

export function connectGate(settings: Settings): Gate | undefined {
  const { VEILGATE_GATE_ADDRESS: gate, VEILGATE_CHAIN_ID: chainId, VEILGATE_RPC_URL: url } = settings;
  if (!gate || !chainId || !url) return undefined;
  // With CCIP-Read, a caller's contract account could have us fetch any URL.
  const client = createPublicClient({
    ccipRead: false,
    transport: http(url, { timeout: 5000, retryCount: 0 }),
  });
  const contract = { address: gate, abi: gateAbi };

  let isOurVersion = false;

  /** A gate's version never changes, so it is asked only until it has answered. */
  async function requireVersion(address: Address): Promise<void> {
    if (!isOurVersion) await onChain(requireGateVersion(client, address));
    isOurVersion = true;
  }

  async function requireOurGate(): Promise<void> {
    const [served, code] = await onChain(Promise.all([client.getChainId(), client.getCode(contract)]));
    if (served !== chainId) throw mismatch(`VEILGATE_RPC_URL serves chain ${served}, not ${chainId}.`);
    if (!code) throw mismatch("There is no contract at VEILGATE_GATE_ADDRESS.");
    await requireVersion(contract.address);
    if (!settings.VEILGATE_PASS_KEY) return;
    const signer = await onChain(client.readContract({ ...contract, functionName: "passSigner" }));
    const own = requireSigner(settings).address;
    if (signer !== own)
      throw mismatch(`The gate takes passes from ${signer}, and this gateway signs as ${own}.`);
  }

  return {
    chainId,
    client,
    async readPassTerms(policy): Promise<PassTerms> {
      await requireOurGate();
      const { revision, passDigest: digest } = await onChain(
        client.readContract({ ...contract, functionName: "getStatus", args: [policy.name] }),
      );
      if (revision === 0) throw mismatch(`The policy ${policy.name} is not pinned to the gate.`);
      if (digest !== passDigestOf(policy, settings.VEILGATE_VERIFIER_DID)) {
        throw mismatch(
          `Revision ${revision} of ${policy.name} on the gate asks other things than the gateway's policy file.`,
        );
      }
      return { chainId, gate, revision };
    },
    async readOnChainPart(policy) {
      await requireVersion(gate);
      const verifier = await onChain(client.readContract({ ...contract, functionName: "verifier" }));
      return { verifier, pinned: await onChain(readPinnedPolicy(client, { gate, verifier }, policy)) };
    },
    probe: () =>
      requireOurGate().then(
        () => ({ name: "gate", ok: true }),
        (error: VeilgateError) => ({
          name: "gate",
          ok: false,
          reason: `${error.message}${error.code === "VERSION_MISMATCH" ? ` ${error.hint}` : ""}`,
        }),
      ),
  };
}

/** viem's errors quote the RPC's URL, with its key, so none is passed on. */
export function onChain<Result>(call: Promise<Result>): Promise<Result> {
  return call.catch(explainRevert).catch((error) => {
    if (error instanceof VeilgateError) throw error;
    throw new VeilgateError("CHAIN_UNAVAILABLE", "The gate's chain can't be read. Try again.");
  });
}

function mismatch(message: string): VeilgateError {
  return new VeilgateError("GATE_MISMATCH", message, {
    hint: "The operator must make the gate and the gateway agree.",
  });
}
