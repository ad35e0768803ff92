import { type CircuitId, knownVerifiers, openVerifier, universalVerifierAbi } from "@veilgate/protocol";
import { answers } from "@veilgate/protocol/internal/gate";
import { isCircuitId } from "@veilgate/protocol/internal/iden3";
import { type Address, type Client, parseAbi, zeroAddress } from "viem";
import { readContract } from "viem/actions";

const validatorAbi = parseAbi(["function getSupportedCircuitIds() view returns (string[])"]);

/**
 * The validator of each circuit, among `candidates` and then iden3's known ones. Each is asked what it checks,
 * and counts only if the verifier has whitelisted it.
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
