import { gateAbi } from "@veilgate/on-chain-verification";
import { gateBytecode } from "@veilgate/on-chain-verification/internal";
import type { SigningClient } from "@veilgate/protocol";
import { waitForReceipt } from "@veilgate/protocol/internal/chain";
import {
  type Address,
  concat,
  encodeDeployData,
  getAddress,
  getCreate2Address,
  type Hex,
  pad,
  zeroAddress,
} from "viem";
import { deployContract } from "viem/actions";
import type { Target } from "../operate/target.js";
import type { Job } from "./job.js";
import { CREATE2_PROXY } from "./published-contracts.js";
import { findSentGate } from "./sent-gate.js";
import type { Step } from "./step.js";

// The InputBox may not be there yet, so the chain can't be asked. A test holds each to the gas that is used.
const GAS = { withVerifier: 10_400_000n, passesOnly: 7_300_000n };

export function planGate(job: Job): Step[] {
  if (job.found) return [];
  const { verifier } = job.draft.deployment.contracts;
  return [
    planNewGate(verifier, async (signer) => {
      job.draft.deployment.contracts.gate = await deployOnce(job, signer, verifier);
      await job.save();
    }),
  ];
}

export function planNewGate(verifier: Address, run: (signer: SigningClient) => Promise<void>): Step {
  const hasVerifier = verifier !== zeroAddress;
  return {
    action: "gate",
    reason: `a new gate, which ${hasVerifier ? `reads the verifier ${verifier}` : "takes only passes"}`,
    gas: hasVerifier ? GAS.withVerifier : GAS.passesOnly,
    run: (signer) => run(signer()),
  };
}

/**
 * A batch can only call, so it sends a gate's successor to the deployment proxy. The address follows from the old
 * gate and its owner, and so the run after the batch finds it with no record.
 */
export function locateSuccessor(
  { draft }: Job,
  { gate, owner }: Target,
  verifier: Address,
): { address: Address; data: Hex } {
  const args = [verifier, draft.deployment.contracts.inputBox, owner] as const;
  const [salt, bytecode] = [pad(gate), encodeDeployData({ abi: gateAbi, bytecode: gateBytecode, args })];
  return {
    address: getCreate2Address({ from: CREATE2_PROXY, salt, bytecode }),
    data: concat([salt, bytecode]),
  };
}

/** Deploys a gate, unless an earlier run has. The caller records its address, and saves the file. */
export async function deployOnce(job: Job, signer: SigningClient, verifier: Address): Promise<Address> {
  const { reader, draft } = job;
  // Both at one block: then the earlier transaction has made a gate, or has lost its nonce, or shares it with this one.
  const blockNumber = await reader.getBlockNumber();
  const count = await reader.getTransactionCount({ address: signer.account.address, blockNumber });
  const sent = await findSentGate(reader, draft, blockNumber);
  const gate = sent ?? (await send(job, signer, verifier, count, blockNumber));
  draft.pendingGate = undefined;
  return gate;
}

async function send(
  job: Job,
  signer: SigningClient,
  verifier: Address,
  count: number,
  head: bigint,
): Promise<Address> {
  const { draft } = job;
  const deployer = signer.account.address;
  const nonce = job.account?.nonceManager.take(count) ?? count;
  draft.pendingGate = { deployer, nonce };
  // A successor's history begins with its predecessor's.
  const isFirst = job.found === undefined;
  if (isFirst) draft.gateBlock = Number(head) + 1;
  await job.save();

  const { inputBox } = draft.deployment.contracts;
  const creation = { abi: gateAbi, bytecode: gateBytecode, args: [verifier, inputBox, deployer] } as const;
  const hash = await deployContract(signer, { ...creation, nonce, chain: null });
  const { contractAddress, blockNumber } = await waitForReceipt(signer, { hash });
  if (isFirst) draft.gateBlock = Number(blockNumber);
  return getAddress(contractAddress as Address);
}
