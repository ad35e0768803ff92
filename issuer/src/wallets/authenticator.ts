import { type CompiledRequest, VeilgateError } from "@veilgate/protocol";
import { authCircuitIds } from "@veilgate/protocol/internal/iden3";
import { networkFlagsOf } from "@veilgate/protocol/internal/settings";
import { type Check, type Logger, networksOf, readDevelopmentKeys } from "@veilgate/service";
import type { Verdict, VerificationKeys } from "@veilgate/verifier";
import { createChainReader } from "@veilgate/verifier/chain";
import { createVerifierPool, type VerifierPool } from "@veilgate/verifier/pool";
import type { Settings } from "../settings.js";

/** A token answers the sign-in request of a thread, or is a message of its own. */
export type Expected = { issuer: string } & ({ thread: string } | { messageType: string });

export interface Authenticator {
  /** Gives the DID that a JWZ proves to be its sender, or throws the verifier's refusal. */
  senderOf(token: string, expected: Expected, nowSeconds: number): Promise<string>;
  /** Checks the RPC of each network that the operator named. */
  probe(): Promise<Check[]>;
  stop(): Promise<void>;
}

export async function startAuthenticator(settings: Settings, logger: Logger): Promise<Authenticator> {
  const developmentKeys: VerificationKeys = await readDevelopmentKeys(settings.VEILGATE_DEVELOPMENT_KEYS);
  const takesSimulated = Object.keys(developmentKeys).length > 0;
  if (takesSimulated) logger.info("Simulated proofs are accepted beside real ones, under development keys");
  const chain = createChainReader({ networks: networksOf(settings) });
  const prober = createChainReader({ networks: settings.VEILGATE_NETWORKS });

  // Each starts when it is first needed, since an issuer may see no wallet for a long time.
  const pools = new Map<VerificationKeys | undefined, Promise<VerifierPool>>();
  function poolFor(keys?: VerificationKeys): Promise<VerifierPool> {
    const pool =
      pools.get(keys) ??
      createVerifierPool({
        chain,
        keys,
        networkFlags: networkFlagsOf(settings.VEILGATE_NETWORKS),
        size: settings.VEILGATE_WORKERS ?? 1,
        onWorkerFailure: (error) => logger.error({ error }, "A worker failed, and is replaced"),
      });
    pools.set(keys, pool);
    pool.catch(() => pools.delete(keys));
    return pool;
  }

  return {
    async senderOf(token, expected, now) {
      const request: CompiledRequest = {
        verifierDid: expected.issuer,
        ...("thread" in expected
          ? { thid: expected.thread }
          : { thid: "", messageType: expected.messageType }),
        message: "",
        authCircuits: [...authCircuitIds],
        queries: [],
      };
      const verify = async (keys?: VerificationKeys): Promise<Verdict> =>
        (await poolFor(keys)).verify(request, { token }, { now });
      // A local stack sees mostly simulated proofs, so those keys are tried first.
      let verdict = takesSimulated ? await verify(developmentKeys) : undefined;
      if (!verdict || (!verdict.ok && ["PROOF_INVALID", "CIRCUIT_KEY_MISSING"].includes(verdict.error.code)))
        verdict = await verify();
      if (!verdict.ok) throw new VeilgateError(verdict.error.code, verdict.error.message);
      return verdict.did;
    },
    probe: async () => (await prober.probe()).map(({ network, ...health }) => ({ name: network, ...health })),
    async stop(): Promise<void> {
      await Promise.allSettled([...pools.values()].map(async (pool) => (await pool).close()));
    },
  };
}
