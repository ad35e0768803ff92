import { type CompiledRequest, type RequestedQuery, VeilgateError } from "@veilgate/protocol";
import { authCircuitIds, didToId } from "@veilgate/protocol/internal/iden3";
import { networkFlagsOf } from "@veilgate/protocol/internal/settings";
import { type Check, type Logger, networksOf, readDevelopmentKeys } from "@veilgate/service";
import type { ValidVerdict, VerificationKeys } from "@veilgate/verifier";
import { createChainReader } from "@veilgate/verifier/chain";
import { createVerifierPool, type VerifierPool } from "@veilgate/verifier/pool";
import type { Settings } from "../settings.js";

/** A token answers the sign-in request of a thread, or is a message of its own. */
export type Expected = { issuer: string; query?: RequestedQuery } & (
  | { thread: string }
  | { messageType: string }
);

export interface Authenticator {
  /** Gives the DID that a JWZ proves to be its sender, or throws the verifier's refusal. */
  senderOf(token: string, expected: Expected, nowSeconds: number): Promise<string>;
  /** The same, with what the token proves for `expected.query`. */
  verify(token: string, expected: Expected, nowSeconds: number): Promise<ValidVerdict>;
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

  // A local stack sees mostly simulated proofs, so those keys are tried first. Its wallet may also send a simulated
  // query proof in a real token.
  const queryKeys = Object.fromEntries(
    Object.entries(developmentKeys).filter(([id]) => !authCircuitIds.some((auth) => auth === id)),
  );

  async function verify(token: string, expected: Expected, now: number): Promise<ValidVerdict> {
    const { issuer, query } = expected;
    const request: CompiledRequest = {
      verifierDid: issuer,
      ...(query && { verifierId: didToId(issuer) }),
      ...("thread" in expected ? { thid: expected.thread } : { thid: "", messageType: expected.messageType }),
      message: "",
      authCircuits: [...authCircuitIds],
      queries: query ? [query] : [],
    };
    async function under(keys: VerificationKeys[]): Promise<ValidVerdict> {
      const verdict = await (await poolFor(keys[0])).verify(request, { token }, { now });
      if (verdict.ok) return verdict;
      const { code, message } = verdict.error;
      if (keys.length > 0 && ["PROOF_INVALID", "CIRCUIT_KEY_MISSING"].includes(code))
        return under(keys.slice(1));
      throw new VeilgateError(code, message);
    }
    return under(takesSimulated ? [developmentKeys, ...(query ? [queryKeys] : [])] : []);
  }

  return {
    verify,
    senderOf: async (...asked) => (await verify(...asked)).did,
    probe: async () => (await prober.probe()).map(({ network, ...health }) => ({ name: network, ...health })),
    async stop(): Promise<void> {
      await Promise.allSettled([...pools.values()].map(async (pool) => (await pool).close()));
    },
  };
}
