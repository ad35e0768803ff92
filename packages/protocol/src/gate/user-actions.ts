import type { Address, Client, Hex, TransactionReceipt } from "viem";
import { getCode, readContract } from "viem/actions";
import { explainRevert, type Patience, type SigningClient, transact } from "../chain/transactions.js";
import { VeilgateError } from "../errors.js";
import type { RollupOutput } from "../rollup/rollup-client.js";
import { applicationAbi, type Deployment, gateUserAbi, inputBoxAbi } from "./contracts.js";
import { type SignedPass, toPassStruct } from "./pass.js";

type Contracts = Deployment["contracts"];

/** Asks the gate to attest that `user` has proved `policy`. Anyone may send it. */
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

/** Hands a pass to its gate. Anyone may send it. */
export function admitWithPass(client: SigningClient, pass: SignedPass): Promise<TransactionReceipt> {
  const args = [toPassStruct(pass), pass.signature] as const;
  return transact(client, { address: pass.gate, abi: gateUserAbi, functionName: "admitWithPass", args });
}

/** Sends an input to the dApp from the client's own account. */
export function sendInput(
  client: SigningClient,
  contracts: Pick<Contracts, "inputBox" | "application">,
  payload: Hex,
  patience?: Patience,
): Promise<TransactionReceipt> {
  const args = [contracts.application, payload] as const;
  return transact(
    client,
    { address: contracts.inputBox, abi: inputBoxAbi, functionName: "addInput", args },
    patience,
  );
}

/** Has the Application contract check an output's proof. Throws `CONTRACT_REFUSED` if it is wrong. */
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

/** Has the Application contract carry out a voucher. Anyone may send it, once. */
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
