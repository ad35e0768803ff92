import { BaseError, ContractFunctionRevertedError } from "viem";
import { VeilgateError } from "../errors.js";

/**
 * Rethrows viem's error for a revert as `CONTRACT_REFUSED`, with the Solidity error's name as `field`. It rethrows
 * any other error as it is.
 *
 * @example
 * import { explainRevert, gateUserAbi, type SigningClient } from "@veilgate/protocol";
 * import type { Address } from "viem";
 * import { simulateContract } from "viem/actions";
 *
 * declare const client: SigningClient, gate: Address;
 *
 * const args = ["adult", client.account.address] as const;
 * await simulateContract(client, { address: gate, abi: gateUserAbi, functionName: "admit", args }).catch(
 *   explainRevert,
 * );
 */
export function explainRevert(error: unknown): never {
  const revert = error instanceof BaseError && error.walk((e) => e instanceof ContractFunctionRevertedError);
  if (!(revert instanceof ContractFunctionRevertedError)) throw error;
  const { data } = revert;
  const reason = data
    ? `${data.errorName}(${data.args?.join(", ") ?? ""})`
    : (revert.signature ?? "no reason");
  throw new VeilgateError("CONTRACT_REFUSED", `The contract refused: ${reason}.`, {
    field: data?.errorName,
    cause: error,
  });
}
