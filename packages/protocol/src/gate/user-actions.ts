import type { Address, Client, Hex, TransactionReceipt } from "viem";
import { getCode, readContract } from "viem/actions";
import { explainRevert } from "../chain/explain-revert.js";
import { type Patience, type SigningClient, transact } from "../chain/transactions.js";
import { VeilgateError } from "../errors.js";
import { requirePayloadFits } from "../rollup/payload-size.js";
import type { RollupOutput } from "../rollup/rollup-client.js";
import { applicationAbi, type Deployment, gateUserAbi, inputBoxAbi } from "./contracts.js";
import { type SignedPass, toPassStruct } from "./pass.js";

type Contracts = Deployment["contracts"];

/**
 * Asks the gate to attest that `user` has proved `policy` on chain. Anyone may send this. It resolves once it is
 * mined, and throws `CONTRACT_REFUSED` on a revert. The backend then decides on the admission.
 *
 * @example
 * import { admit, type Deployment, type SigningClient } from "@veilgate/protocol";
 *
 * declare const client: SigningClient, deployment: Deployment;
 *
 * await admit(client, deployment.contracts, "adult", client.account.address);
 */
export function admit(
  client: SigningClient,
  contracts: Pick<Contracts, "gate">,
  policy: string,
  user: Address,
): Promise<TransactionReceipt> {
  return transact(client, {
    address: contracts.gate,
    abi: gateUserAbi,
    functionName: "admit",
    args: [policy, user],
  });
}

/**
 * Sends a pass to its gate. Anyone may send this. It resolves once it is mined, and throws `CONTRACT_REFUSED` on a
 * revert. The backend then decides on the admission.
 *
 * @example
 * import { admitWithPass, createGatewayClient, type NewSession, type SigningClient } from "@veilgate/protocol";
 *
 * declare const client: SigningClient, session: NewSession;
 *
 * const { pass } = await createGatewayClient("https://gateway.example").readSession(session);
 * if (pass) await admitWithPass(client, pass);
 */
export function admitWithPass(client: SigningClient, pass: SignedPass): Promise<TransactionReceipt> {
  const args = [toPassStruct(pass), pass.signature] as const;
  return transact(client, { address: pass.gate, abi: gateUserAbi, functionName: "admitWithPass", args });
}

/**
 * Sends an input to the dApp from the client's own account, and resolves once it is mined. The backend may still
 * refuse it. A payload of more than 65,216 bytes throws `INPUT_TOO_LARGE`, before the wallet is asked.
 *
 * @example
 * import { type Deployment, sendInput, type SigningClient } from "@veilgate/protocol";
 * import { encodeFunctionData, parseAbi } from "viem";
 *
 * declare const client: SigningClient, deployment: Deployment;
 *
 * const payload = encodeFunctionData({ abi: parseAbi(["function vote(uint8 choice)"]), args: [1] });
 * const receipt = await sendInput(client, deployment.contracts, payload);
 */
export async function sendInput(
  client: SigningClient,
  contracts: Pick<Contracts, "inputBox" | "application">,
  payload: Hex,
  patience?: Patience,
): Promise<TransactionReceipt> {
  requirePayloadFits(payload);
  const args = [contracts.application, payload] as const;
  return transact(
    client,
    { address: contracts.inputBox, abi: inputBoxAbi, functionName: "addInput", args },
    patience,
  );
}

/**
 * Has the application check an output's proof, with no transaction. Throws `CONTRACT_REFUSED` if the proof is wrong.
 *
 * @example
 * import { createRollupClient, type Deployment, type SigningClient, validateOutput } from "@veilgate/protocol";
 *
 * declare const client: SigningClient, deployment: Deployment, inputIndex: bigint;
 *
 * for (const output of await createRollupClient(deployment).waitForOutputs(inputIndex)) {
 *   await validateOutput(client, deployment.contracts, output);
 * }
 */
export async function validateOutput(
  client: Client,
  contracts: Pick<Contracts, "application">,
  output: RollupOutput,
): Promise<void> {
  const address = contracts.application;
  // The call returns nothing, which is also what an address with no code answers.
  if (!(await getCode(client, { address }))) {
    throw new VeilgateError("CONTRACT_REFUSED", `This network has no application at ${address}.`, {
      hint: "Switch to the dApp's network.",
    });
  }
  await readContract(client, {
    address,
    abi: applicationAbi,
    functionName: "validateOutput",
    args: withProof(output),
  }).catch(explainRevert);
}

/**
 * Has the application carry out a voucher whose claim is on chain. Anyone may send this, once for each voucher.
 *
 * @example
 * import { createRollupClient, type Deployment, executeOutput, type SigningClient } from "@veilgate/protocol";
 *
 * declare const client: SigningClient, deployment: Deployment;
 * declare const inputIndex: bigint; // An input whose only output is a voucher, such as a refund.
 *
 * const [voucher] = await createRollupClient(deployment).waitForOutputs(inputIndex);
 * if (voucher) await executeOutput(client, deployment.contracts, voucher);
 */
export function executeOutput(
  client: SigningClient,
  contracts: Pick<Contracts, "application">,
  output: RollupOutput,
): Promise<TransactionReceipt> {
  return transact(client, {
    address: contracts.application,
    abi: applicationAbi,
    functionName: "executeOutput",
    args: withProof(output),
  });
}

function withProof({
  raw,
  index,
  siblings,
}: RollupOutput): [Hex, { outputIndex: bigint; outputHashesSiblings: Hex[] }] {
  return [raw, { outputIndex: index, outputHashesSiblings: siblings ?? [] }];
}
