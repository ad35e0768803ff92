import { gateAbi } from "@veilgate/on-chain-verification";
import { type SignedPass, toPassStruct } from "@veilgate/protocol";
import { encodeFunctionData, type Hex, type LocalAccount } from "viem";
import { type Gate, onChain } from "./gate.js";

/** Throws the gate's refusal before any gas is spent. The function that it gives signs with the next nonce. */
export async function prepareTransaction(
  { client, chainId }: Gate,
  account: LocalAccount,
  pass: SignedPass,
): Promise<() => Promise<Hex>> {
  const call = {
    abi: gateAbi,
    functionName: "admitWithPass",
    args: [toPassStruct(pass), pass.signature],
  } as const;
  const [gas, fees] = await onChain(
    Promise.all([client.estimateContractGas({ ...call, address: pass.gate }), client.estimateFeesPerGas()]),
  );
  return async () => {
    const nonce = await onChain(
      client.getTransactionCount({ address: account.address, blockTag: "pending" }),
    );
    return account.signTransaction({
      chainId,
      to: pass.gate,
      data: encodeFunctionData(call),
      nonce,
      gas: (gas * 5n) / 4n,
      ...fees,
    });
  };
}
