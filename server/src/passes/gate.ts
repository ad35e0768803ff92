import { gateAbi, passDigestOf } from "@veilgate/on-chain-verification";
import {
  type CompiledPolicy,
  explainRevert,
  type Pass,
  type PinnedPolicy,
  requireGateVersion,
  VeilgateError,
} from "@veilgate/protocol";
import { rpcTransport } from "@veilgate/protocol/internal/chain";
import { gateRoutes, readPinnedPolicy } from "@veilgate/protocol/internal/gate";
import { queriesOn } from "@veilgate/protocol/internal/policy";
import { type Check, isProduction } from "@veilgate/service";
import { type Address, createPublicClient, type Hex, type PublicClient, zeroAddress } from "viem";
import type { Settings } from "../settings/variables.js";
import { requireSigner } from "./sign-pass.js";

export type PassTerms = Pick<Pass, "chainId" | "gate" | "revision">;

/** The error codes that a route can answer when it reads the gate. */
export const gateRefusals = [
  "GATE_MISMATCH",
  "GATE_PAUSED",
  "VERSION_MISMATCH",
  "CHAIN_UNAVAILABLE",
] as const;

/** The gate contract, as the gateway reads it. */
export interface Gate {
  address: Address;
  chainId: number;
  client: PublicClient;
  /** After a move to another gate, the database still holds sessions and transactions for the one before. */
  isAt(address: string | null | undefined, chainId: number | undefined): boolean;
  /** A gate's version never changes, so the gate is asked only until it has answered. */
  requireVersion(): Promise<void>;
  /** Throws while the gate admits nobody. */
  requireAdmitting(): Promise<void>;
  /** Throws unless the gate would take this gateway's pass, so that nobody proves in vain. */
  readPassTerms(policy: CompiledPolicy): Promise<PassTerms>;
  /**
   * The last revision that this replica has seen ask what `policy` does, or else 0, which is before every revision.
   * The gate is asked only when `latest`, the revision that it is known to have, changes.
   */
  readRevisionMet(policy: CompiledPolicy, latest: number): Promise<number>;
  /** The seconds for which a pass admits. Gives nothing unless its revision is the gate's current one. */
  readValidFor(pass: Pick<Pass, "policy" | "revision">): Promise<number | undefined>;
  isSignerRevoked(signer: Address): Promise<boolean>;
  readOnChainPart(policy: string): Promise<{ pinned: PinnedPolicy; verifier: Address }>;
  probe(): Promise<Check>;
}

type AddressGetter = "application" | "owner" | "passSigner" | "successor" | "verifier";

export function connectGate(settings: Settings): Gate | undefined {
  const { VEILGATE_GATE_ADDRESS: gate, VEILGATE_CHAIN_ID: chainId, VEILGATE_RPC_URL: url } = settings;
  if (!gate || !chainId || !url) return undefined;
  // With CCIP-Read, a caller's contract account could have us fetch any URL.
  const client = createPublicClient({
    ccipRead: false,
    transport: rpcTransport(url, { timeoutMs: 5000, patienceMs: 5000 }),
  });
  const contract = { address: gate, abi: gateAbi };
  const read = (functionName: AddressGetter): Promise<Address> =>
    onChain(client.readContract({ ...contract, functionName }));

  const compared = new WeakMap<CompiledPolicy, { latest: number; met: number }>();
  let versionCheck: Promise<void> | undefined;

  function requireVersion(): Promise<void> {
    versionCheck ??= onChain(requireGateVersion(client, contract.address)).catch((error: VeilgateError) => {
      if (error.code === "VERSION_MISMATCH") throw error;
      versionCheck = undefined;
      if (error.code !== "SETTING_INVALID") throw error;
      throw mismatch("There is no contract at VEILGATE_GATE_ADDRESS, or it is not a gate.");
    });
    return versionCheck;
  }

  async function requireInService(): Promise<void> {
    const [successor, application] = await Promise.all([read("successor"), read("application")]);
    if (successor !== zeroAddress) throw gateReplaced(successor);
    if (application === zeroAddress) throw mismatch("The gate has no application yet.");
  }

  async function requireAdmitting(): Promise<void> {
    await requireVersion();
    const [isPaused] = await Promise.all([
      onChain(client.readContract({ ...contract, functionName: "isPaused" })),
      requireInService(),
    ]);
    if (!isPaused) return;
    throw new VeilgateError("GATE_PAUSED", "The operator has paused admissions.", {
      hint: "Try again later.",
    });
  }

  async function requireOurChain(): Promise<void> {
    const served = await onChain(client.getChainId());
    if (served !== chainId) throw mismatch(`VEILGATE_RPC_URL serves chain ${served}, not ${chainId}.`);
  }

  async function requireOurKeys(): Promise<void> {
    if (!settings.VEILGATE_PASS_KEY) return;
    const [signer, owner] = await Promise.all([read("passSigner"), isProduction(settings) && read("owner")]);
    // Neither key may be the owner's, or whoever broke into this server could change every policy and lift every ban.
    for (const name of ["VEILGATE_PASS_KEY", "VEILGATE_RELAYER_KEY"] as const) {
      if (settings[name]?.address === owner) throw mismatch(`${name} must be a key that has no other role.`);
    }
    const own = requireSigner(settings).address;
    if (signer !== own)
      throw mismatch(`The gate takes passes from ${signer}, and this gateway signs as ${own}.`);
  }

  async function requireOurGate(): Promise<void> {
    await requireOurChain();
    await requireVersion();
    await requireOurKeys();
  }

  const readStatus = ({ name }: CompiledPolicy) =>
    onChain(client.readContract({ ...contract, functionName: "getStatus", args: [name] }));

  function asksTheSame(
    policy: CompiledPolicy,
    { route, passDigest }: { route: number; passDigest: Hex },
  ): boolean {
    // The digest covers only the off-chain queries, and the route decides whether a pass names an identity.
    const ownRoute = queriesOn("onChain", policy).length > 0 ? gateRoutes.mixed : gateRoutes.offChain;
    return route === ownRoute && passDigest === passDigestOf(policy, settings.VEILGATE_VERIFIER_DID);
  }

  return {
    address: gate,
    chainId,
    client,
    isAt: (address, id) => address?.toLowerCase() === gate.toLowerCase() && id === chainId,
    requireVersion,
    requireAdmitting,
    async readPassTerms(policy): Promise<PassTerms> {
      await requireOurGate();
      const [{ revision, passDigest, route }] = await Promise.all([readStatus(policy), requireAdmitting()]);
      if (route === gateRoutes.none) throw mismatch(`The policy ${policy.name} is not pinned to the gate.`);
      if (!asksTheSame(policy, { route, passDigest })) {
        throw mismatch(
          `Revision ${revision} of ${policy.name} on the gate asks other things than the gateway's policy file.`,
        );
      }
      return { chainId, gate, revision };
    },
    async readRevisionMet(policy, latest) {
      const known = compared.get(policy);
      if (known?.latest === latest) return known.met;
      const status = await readStatus(policy);
      const met = asksTheSame(policy, status) ? status.revision : (known?.met ?? 0);
      compared.set(policy, { latest: status.revision, met });
      return met;
    },
    async readValidFor({ policy, revision }) {
      const [current, validFor] = await onChain(
        client.readContract({ ...contract, functionName: "getPolicy", args: [policy] }),
      );
      return current === revision ? validFor : undefined;
    },
    async isSignerRevoked(signer) {
      // The gate has no getter for this, and an RPC may not serve its old logs. So the owner's call is simulated.
      const call = { ...contract, functionName: "setPassSigner", args: [signer] } as const;
      return onChain(client.simulateContract({ ...call, account: await read("owner") })).then(
        () => false,
        (error: VeilgateError) => error.field === "SignerRevoked" || Promise.reject(error),
      );
    },
    async readOnChainPart(policy) {
      await requireAdmitting();
      const verifier = await read("verifier");
      return { verifier, pinned: await onChain(readPinnedPolicy(client, { gate, verifier }, policy)) };
    },
    probe: () =>
      requireOurGate()
        .then(requireInService)
        .then(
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

export function gateReplaced(successor: Address): VeilgateError {
  return new VeilgateError("GATE_MISMATCH", `The gate has been replaced by ${successor}.`, {
    hint: "The operator must restart the gateway with the new deployment file.",
  });
}

function mismatch(message: string): VeilgateError {
  return new VeilgateError("GATE_MISMATCH", message, {
    hint: "The operator must make the gate and the gateway agree.",
  });
}
