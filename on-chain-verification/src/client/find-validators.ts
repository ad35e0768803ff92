import { type CircuitId, knownVerifiers, openVerifier, universalVerifierAbi } from "@veilgate/protocol";
import { answers } from "@veilgate/protocol/internal/gate";
import { isCircuitId } from "@veilgate/protocol/internal/iden3";
import { type Address, type Client, parseAbi, zeroAddress } from "viem";
import { readContract } from "viem/actions";

const validatorAbi = parseAbi(["function getSupportedCircuitIds() view returns (string[])"]);

/**
 * Finds iden3's validator for each circuit, among `candidates` and then among the known ones. A validator counts
 * only if the UniversalVerifier has whitelisted it.
 *
 * @example
 * import { findValidators } from "@veilgate/on-chain-verification";
 * import { knownVerifiers } from "@veilgate/protocol";
 * import { createPublicClient, http } from "viem";
 *
 * const client = createPublicClient({ transport: http(process.env.RPC_URL) });
 * const validators = await findValidators(client, knownVerifiers.current.address);
 */
export async function findValidators(
  client: Client,
  verifier: Address,
  candidates: Address[] = [],
): Promise<Partial<Record<CircuitId, Address>>> {
  if (verifier === zeroAddress) return {};
  const { generation } = await openVerifier(client, verifier);
  const found: Partial<Record<CircuitId, Address>> = {};
  for (const address of [...candidates, ...knownVerifiers[generation].validators]) {
    const isListed = {
      address: verifier,
      abi: universalVerifierAbi,
      functionName: "isWhitelistedValidator",
      args: [address],
    } as const;
    if (!(await readContract(client, isListed))) continue;
    const asking = readContract(client, {
      address,
      abi: validatorAbi,
      functionName: "getSupportedCircuitIds",
    });
    for (const circuitId of (await answers(asking)) ? await asking : []) {
      if (isCircuitId(circuitId)) found[circuitId] ??= address;
    }
  }
  return found;
}
