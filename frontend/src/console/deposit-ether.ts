import { type Patience, portals, type SigningClient, transact } from "@veilgate/protocol";
import { type Address, parseAbi, type TransactionReceipt } from "viem";
import { getCode } from "viem/actions";

const abi = parseAbi(["function depositEther(address appContract, bytes execLayerData) payable"]);

export async function depositEther(
  client: SigningClient,
  application: Address,
  value: bigint,
  patience: Patience,
): Promise<TransactionReceipt> {
  const address = portals.ether;
  // An address with no code would take the Ether, and keep it.
  if (!(await getCode(client, { address }))) throw new Error("This chain has no Ether portal.");
  const call = { address, abi, functionName: "depositEther", args: [application, "0x"], value } as const;
  return transact(client, call, patience);
}
