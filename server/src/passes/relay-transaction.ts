import { gateAbi } from "@veilgate/on-chain-verification";
import type { SignedPass } from "@veilgate/protocol";
import { toPassStruct } from "@veilgate/protocol/internal/gate";
import { encodeFunctionData, type FeeValuesEIP1559, type Hash, type Hex, type LocalAccount } from "viem";
import { type Gate, onChain } from "./gate.js";
import { findNonce } from "./relay-nonce.js";

export interface PreparedTransaction {
  fees: FeeValuesEIP1559;
  /** Signs with the next nonce, given the latest transactions that a node has taken. */
  sign(recent: Hash[]): Promise<Hex>;
}

/** Throws the gate's refusal before any gas is spent. */
export async function prepareTransaction(
  gate: Gate,
  account: LocalAccount,
  pass: SignedPass,
  feeCap: bigint,
): Promise<PreparedTransaction> {
  const { client, chainId } = gate;
  const call = {
    abi: gateAbi,
    functionName: "admitWithPass",
    args: [toPassStruct(pass), pass.signature],
  } as const;
  const [gas, estimate] = await onChain(
    Promise.all([client.estimateContractGas({ ...call, address: pass.gate }), client.estimateFeesPerGas()]),
  );
  const fees = withRoom(estimate, feeCap);
  const sign = async (recent: Hash[]): Promise<Hex> => {
    const nonce = await findNonce(gate, account.address, recent);
    return account.signTransaction({
      chainId,
      to: pass.gate,
      data: encodeFunctionData(call),
      nonce,
      gas: (gas * 5n) / 4n,
      ...fees,
    });
  };
  return { fees, sign };
}

/**
 * A relay is never replaced, and one that is priced out holds up all later ones. So it offers up to twice the
 * estimate, within the cap. The chain charges only its base fee and the tip.
 */
function withRoom(estimate: FeeValuesEIP1559, cap: bigint): FeeValuesEIP1559 {
  if (estimate.maxFeePerGas >= cap) return estimate;
  const twice = 2n * estimate.maxFeePerGas;
  return { ...estimate, maxFeePerGas: twice < cap ? twice : cap };
}
