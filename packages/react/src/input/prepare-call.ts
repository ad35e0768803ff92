import {
  type ContractCall,
  explainRevert,
  inputBoxAbi,
  type SigningClient,
  VeilgateError,
} from "@veilgate/protocol";
import { recordSent } from "@veilgate/protocol/internal/chain";
import { requirePayloadFits } from "@veilgate/protocol/internal/rollup";
import { encodeFunctionData, zeroHash } from "viem";
import { getCode, getTransactionCount, simulateContract } from "viem/actions";
import { requireChain } from "../flow/wallet.js";
import type { InputRecord } from "./input-record.js";
import type { InputRequest } from "./input-state.js";
import type { InputSources } from "./read-progress.js";

/** Tries a request without the wallet, so that one that would revert costs nothing. Gives what to keep of it. */
export async function prepareCall(
  { chain, deployment }: InputSources,
  signer: SigningClient,
  request: InputRequest,
): Promise<{ call: ContractCall; facts: Partial<InputRecord> }> {
  const { inputBox, application } = deployment.contracts;
  const mustAddInput = typeof request === "string";
  if (mustAddInput) requirePayloadFits(request);
  const call: ContractCall = mustAddInput
    ? { address: inputBox, abi: inputBoxAbi, functionName: "addInput", args: [application, request] }
    : request;
  const { address: to, value } = call;
  const from = signer.account.address;

  await requireChain(signer, deployment.chainId);
  // An address with no code takes any call, and keeps its coins.
  if (!(await getCode(chain, { address: to })))
    throw new VeilgateError("CONTRACT_REFUSED", `This chain has no contract at ${to}.`);
  const [nonce] = await Promise.all([
    getTransactionCount(chain, { address: from, blockTag: "pending" }),
    simulateContract(chain, { ...call, account: from }).catch(explainRevert),
  ]);
  const expected = recordSent({ hash: zeroHash, from, nonce, to, value, data: encodeFunctionData(call) });
  return { call, facts: { mustAddInput, expected } };
}
