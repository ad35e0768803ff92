import { gateAbi, gateBytecode } from "@veilgate/on-chain-verification";
import { answers, type SigningClient, VeilgateError } from "@veilgate/protocol";
import type { DeploymentFile } from "@veilgate/protocol/deployment-file";
import { type Address, encodeDeployData, getAddress, getContractAddress, type PublicClient } from "viem";
import { deployContract, waitForTransactionReceipt } from "viem/actions";
import type { Job } from "./job.js";
import { refusal, type Step } from "./step.js";

export async function planGate(job: Job): Promise<Step[]> {
  const { verifier, inputBox } = job.draft.deployment.contracts;
  if (job.found) {
    const { gate } = job.found;
    const used = await job.reader.readContract({ address: gate, abi: gateAbi, functionName: "inputBox" });
    if (used === inputBox) return [];
    throw refusal(
      `The gate ${gate} sends its inputs to ${used}, and not to the usual InputBox.`,
      "To deploy a new gate, take that one out of the settings.",
    );
  }
  // The verifier stands in for an InputBox and an owner, which may not be there yet.
  const data = encodeDeployData({
    abi: gateAbi,
    bytecode: gateBytecode,
    args: [verifier, verifier, verifier],
  });
  const reason = `a new gate, which reads the verifier ${verifier}`;
  return [
    {
      action: "gate",
      reason,
      gas: await job.reader.estimateGas({ data }),
      run: (signer) => deploy(job, signer()),
    },
  ];
}

/** The gate that an earlier run sent and did not live to record. Its address follows from the sender's nonce. */
export async function findSentGate(
  reader: PublicClient,
  file: DeploymentFile | undefined,
  blockNumber?: bigint,
): Promise<Address | undefined> {
  if (!file?.pendingGate) return undefined;
  const { deployer, nonce } = file.pendingGate;
  const address = getContractAddress({ from: deployer, nonce: BigInt(nonce) });
  const asking = reader.readContract({ address, abi: gateAbi, functionName: "passSigner", blockNumber });
  return (await answers(asking)) ? address : undefined;
}

async function deploy(job: Job, signer: SigningClient): Promise<void> {
  const { reader, draft } = job;
  // Both at one block: then the earlier transaction has made a gate, or has lost its nonce, or shares it with this one.
  const blockNumber = await reader.getBlockNumber();
  const count = await reader.getTransactionCount({ address: signer.account.address, blockNumber });
  const sent = await findSentGate(reader, draft, blockNumber);
  draft.deployment.contracts.gate = sent ?? (await send(job, signer, count, blockNumber));
  draft.pendingGate = undefined;
  await job.save();
}

async function send(job: Job, signer: SigningClient, count: number, head: bigint): Promise<Address> {
  const { draft } = job;
  const deployer = signer.account.address;
  const nonce = job.account?.nonceManager.take(count) ?? count;
  draft.pendingGate = { deployer, nonce };
  draft.gateBlock = Number(head) + 1;
  await job.save();

  const { verifier, inputBox } = draft.deployment.contracts;
  const creation = { abi: gateAbi, bytecode: gateBytecode, args: [verifier, inputBox, deployer] } as const;
  const hash = await deployContract(signer, { ...creation, nonce, chain: null });
  const { status, contractAddress, blockNumber } = await waitForTransactionReceipt(signer, { hash });
  if (status !== "success" || !contractAddress)
    throw new VeilgateError("CONTRACT_REFUSED", `The gate's deployment ${hash} reverted, or was replaced.`);
  draft.gateBlock = Number(blockNumber);
  return getAddress(contractAddress);
}
