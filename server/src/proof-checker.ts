import type { CompiledRequest } from "@veilgate/protocol";
import { authCircuitIds } from "@veilgate/protocol/internal/iden3";
import { networkFlagsOf } from "@veilgate/protocol/internal/settings";
import { type Check, type Logger, networksOf, readDevelopmentKeys, usingNetworks } from "@veilgate/service";
import { officialKeys, type Verdict, type VerificationKeys } from "@veilgate/verifier";
import { createChainReader } from "@veilgate/verifier/chain";
import { defaultLimits } from "@veilgate/verifier/internal";
import { createVerifierPool } from "@veilgate/verifier/pool";
import { Gauge, type Registry } from "prom-client";
import type { Settings } from "./settings/variables.js";

export interface ProofChecker {
  /** `simulated` is true if a development key may have checked one of the proofs. */
  verify(
    request: CompiledRequest,
    token: string,
    now: number,
  ): Promise<{ verdict: Verdict; simulated: boolean }>;
  /** Whether it has development keys. */
  takesSimulated: boolean;
  /** Checks the RPC of each network that the operator named. */
  probe(): Promise<Check[]>;
  stop(): Promise<void>;
}

export async function startProofChecker(
  settings: Settings,
  logger: Logger,
  registry: Registry,
): Promise<ProofChecker> {
  const developmentKeys: VerificationKeys = await readDevelopmentKeys(settings.VEILGATE_DEVELOPMENT_KEYS);
  const simulatedIds = Object.keys(developmentKeys);
  if (simulatedIds.length > 0) {
    logger.warn({ circuits: simulatedIds }, "Simulated proofs are accepted, under development keys");
  }
  const prober = usingNetworks(() => createChainReader({ networks: settings.VEILGATE_NETWORKS }));
  const pool = await createVerifierPool({
    chain: usingNetworks(() => createChainReader({ networks: networksOf(settings) })),
    keys: simulatedIds.length > 0 ? { ...officialKeys, ...developmentKeys } : undefined,
    networkFlags: networkFlagsOf(settings.VEILGATE_NETWORKS),
    // A proof must be about as recent as its session. A proof dated far back could pass with a credential that has since
    // expired.
    limits: { maxProofAge: settings.VEILGATE_SESSION_SECONDS + defaultLimits.maxClockSkew },
    size: settings.VEILGATE_WORKERS,
    maxQueue: settings.VEILGATE_MAX_PENDING,
    onWorkerFailure: (error) => logger.error({ error }, "A worker failed, and is replaced"),
  });
  new Gauge({
    name: "veilgate_verifier_pending",
    help: "Responses that wait for a verdict.",
    registers: [registry],
    collect(): void {
      this.set(pool.stats().pending);
    },
  });
  return {
    async verify(request, token, now) {
      const verdict = await pool.verify(request, { token }, { now });
      const used = [
        ...authCircuitIds,
        ...verdict.proofs.flatMap((proof) => ("circuitId" in proof ? proof.circuitId : [])),
      ];
      return { verdict, simulated: used.some((id) => simulatedIds.includes(id)) };
    },
    takesSimulated: simulatedIds.length > 0,
    probe: async () => (await prober.probe()).map(({ network, ...health }) => ({ name: network, ...health })),
    stop: pool.close,
  };
}
