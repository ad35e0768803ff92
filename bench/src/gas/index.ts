// Prints the gas of an admission on each route, by receipt, beside the template's flow. V2 proofs are real.
import { parseArgs } from "node:util";
import type { LocalStack } from "@veilgate/devnet";
import { deployIden3, developmentKey } from "@veilgate/devnet/internal";
import { registerRequests } from "@veilgate/on-chain-verification/internal";
import { bareGateAbi, bareGateBytecode } from "@veilgate/on-chain-verification/internal/development";
import {
  admit,
  admitWithPass,
  buildContractInvokeRequest,
  inputIndexOf,
  toPassTypedData,
  transact,
} from "@veilgate/protocol";
import { readPinnedPolicy } from "@veilgate/protocol/internal/gate";
import { linksToMessage, SUBMIT_LEGACY_SINGLE } from "@veilgate/protocol/internal/iden3";
import type { TransactionReceipt } from "viem";
import { signTypedData } from "viem/accounts";
import { deployContract } from "viem/actions";
import { startSampleStack } from "../sample-stack.js";
import { BATCH_SIZES, passBatches } from "./batch.js";
import { afterReplacedRoot, crossChainRoute, machineRoute } from "./machine.js";
import { upgrade100k } from "./upgrade.js";

const SIG_V2 = "credentialAtomicQuerySigV2OnChain";
const V3 = "credentialAtomicQueryV3OnChain-beta.1";

const { values: flags } = parseArgs({ options: { json: { type: "boolean" } } });
const now = (): number => Math.floor(Date.now() / 1000);

async function enrol({ people }: LocalStack, holder: string): ReturnType<typeof people.holder> {
  await people.issue({ holder, type: "KYCAgeCredential", fields: { birthday: "19960424" } });
  return people.holder(holder);
}

async function gasOfAdmission({ rollup }: LocalStack, sent: Promise<TransactionReceipt>): Promise<number> {
  const receipt = await sent;
  const { refusal } = await rollup.waitForInput(inputIndexOf(receipt));
  if (refusal) throw new Error(refusal.message);
  return Number(receipt.gasUsed);
}

async function onChainRoute(stack: LocalStack): Promise<number[]> {
  const ada = await enrol(stack, "ada");
  const { transactions } = await ada.scan(stack.info.links.adult?.deepLink ?? "");
  const admission = await gasOfAdmission(
    stack,
    admit(ada.client, stack.info.contracts, "adult", ada.address),
  );
  return [...transactions.map(({ gasUsed }) => gasUsed), admission];
}

/** Signed here as the gateway signs it, with the stack's development key. */
async function passRoute(stack: LocalStack): Promise<number> {
  const { address: user, client } = await stack.people.holder("bo");
  const { chainId, contracts } = stack.info;
  const times = { provedAt: now(), deadline: now() + 900 };
  const pass = {
    chainId,
    gate: contracts.gate,
    user,
    policy: "sign-in",
    revision: 1,
    userId: "0",
    nullifier: "0",
    ...times,
  };
  const signature = await signTypedData({
    ...toPassTypedData(pass),
    privateKey: developmentKey("gateway/signer"),
  });
  return gasOfAdmission(stack, admitWithPass(client, { ...pass, signature }));
}

/** The same query on the legacy verifier, by submitZKPResponse, and then a bare check of its status. */
async function templateFlow(stack: LocalStack): Promise<number[]> {
  const { owner, chain, info, project } = stack;
  const legacy = await deployIden3(owner, { generation: "legacy", state: info.contracts.state });
  const [id = 0n] = await registerRequests(owner, project.policies[0]?.queries ?? [], {
    ...legacy,
    now: now(),
  });
  const pinned = await readPinnedPolicy(chain.reader, info.contracts, "adult");
  const requests = pinned.requests.map((request) => ({ ...request, id: Number(id) }));
  const message = buildContractInvokeRequest(
    { ...info, contracts: legacy },
    { requests },
    { methodId: SUBMIT_LEGACY_SINGLE },
  );
  const cy = await enrol(stack, "cy");
  const { transactions } = await cy.scan(linksToMessage(message).deepLink);

  const args = [legacy.verifier, info.contracts.inputBox] as const;
  const hash = await deployContract(owner, {
    abi: bareGateAbi,
    bytecode: bareGateBytecode,
    args,
    chain: null,
  });
  const { contractAddress: address } = await chain.reader.waitForTransactionReceipt({ hash });
  if (!address) throw new Error("The bare gate was not deployed.");
  const receipt = await transact(cy.client, {
    address,
    abi: bareGateAbi,
    functionName: "whiteList",
    args: [id, info.contracts.application],
  });
  return [...transactions.map(({ gasUsed }) => gasUsed), Number(receipt.gasUsed)];
}

console.error("Starting a local stack, and making four real proofs…");
const stack = await startSampleStack();
try {
  const [ours, pass, theirs] = [await onChainRoute(stack), await passRoute(stack), await templateFlow(stack)];
  const [di, ed] = [await enrol(stack, "di"), await enrol(stack, "ed")];
  const receipt = await machineRoute(stack, di, SIG_V2);
  const inMachine = {
    machine: Number(receipt.gasUsed),
    machineV3: Number((await machineRoute(stack, ed, V3)).gasUsed),
    machineCrossChain: await crossChainRoute(stack, di, SIG_V2),
    machineV3CrossChain: await crossChainRoute(stack, ed, V3),
    machineReplacedRoot: await afterReplacedRoot(stack, di, receipt),
  };
  const batches = await passBatches(stack);
  console.error("Admitting 100,000 people, and upgrading…");
  const upgrade = await upgrade100k();
  const sum = (parts: number[]): number => parts.reduce((total, part) => total + part, 0);
  const row = (route: string, parts: number[]): string =>
    `${route.padEnd(50)}${String(sum(parts)).padStart(9)}  ${parts.join(" + ")}`;
  const batchRow = (size: number): string =>
    `${`  in a batch of ${size}`.padEnd(50)}${String(batches.plain[size]).padStart(9)}  ${batches.onePerPerson[size]} with onePerPerson`;
  console.log(`Gas to admit one person, with one SigV2 query
${row("The template: submitZKPResponse, a bare check", theirs)}
${row("On chain: submitResponse, admit", ours)}
${row("Off chain: admitWithPass", [pass])}
${BATCH_SIZES.map(batchRow).join("\n")}
${row("In the machine: submitZKPResponseV2", [inMachine.machine])}
${row("  after the GIST root was replaced", [inMachine.machineReplacedRoot])}
${row("  with V3 (simulated)", [inMachine.machineV3])}
${row("  from another chain", [inMachine.machineCrossChain])}
${row("  with V3 (simulated), from another chain", [inMachine.machineV3CrossChain])}
In a batch of 50 it costs ${batches.plain[50]}; the target is 6500 at most.
In the machine it costs ${(inMachine.machine / sum(theirs)).toFixed(3)} of the template's flow; the target is 0.200 at most.
After the GIST root was replaced it costs ${(inMachine.machineReplacedRoot / sum(theirs)).toFixed(3)}.
An upgrade with 100,000 admissions, and 100 inputs after its snapshot, costs ${upgrade}; the target is under 5000000.`);
  if (flags.json)
    console.log(
      JSON.stringify({
        template: sum(theirs),
        onChain: sum(ours),
        admit: ours.at(-1),
        pass,
        passBatch50: batches.plain[50],
        passBatch50OnePerPerson: batches.onePerPerson[50],
        ...inMachine,
        upgrade100k: upgrade,
      }),
    );
} finally {
  await stack.stop();
}
