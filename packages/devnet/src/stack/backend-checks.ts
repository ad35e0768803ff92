import {
  type CompiledProject,
  type Deployment,
  gateInputsAbi,
  inputBoxAbi,
  type PolicyList,
  type RollupClient,
  VeilgateError,
} from "@veilgate/protocol";
import { isMachinePolicy } from "@veilgate/protocol/internal/policy";
import { getAbiItem, isAddressEqual, toFunctionSelector } from "viem";
import type { LocalChain } from "../chain/local-chain.js";
import { decodeInput } from "../node/encoding.js";
import type { LocalProjectOptions } from "./local-project.js";

const SET_POLICY = toFunctionSelector(getAbiItem({ abi: gateInputsAbi, name: "setPolicy" }));

/** Warns of what the backend and the policy file don't agree on. */
export async function warnOfMisfits(
  { policies }: CompiledProject,
  rollup: RollupClient,
  onWarning: LocalProjectOptions["onWarning"],
): Promise<void> {
  const list = await rollup.inspect<PolicyList>("policies").catch(() => undefined);
  const inFile = policies.map(({ name }) => name);
  // The backend may not have heard of a policy that has only just been pinned.
  for (const name of list?.unknownPolicies?.filter((name) => !inFile.includes(name)) ?? []) {
    onWarning?.(
      `The backend guards with the policy ${JSON.stringify(name)}, which admits nobody, since the policy file has only ${inFile.join(", ")}.`,
    );
  }
  const names = policies.filter(isMachinePolicy).map(({ name }) => name);
  if (names.length === 0 || list?.hasVerifier) return;
  onWarning?.(
    `The backend has no verifier, so nobody can meet ${names.join(", ")}. ` +
      'Give createWhitelist one from @veilgate/verifier/machine, and restart "veilgate up".',
  );
}

/**
 * Waits for the backend to take the policies that the gate sent after this block. One that refuses them trusts another
 * gate, or has no whitelist.
 */
export async function requirePoliciesTaken(
  chain: LocalChain,
  rollup: RollupClient,
  contracts: Deployment["contracts"],
  afterBlock: bigint,
): Promise<void> {
  const inputs = await chain.reader.getContractEvents({
    address: contracts.inputBox,
    abi: inputBoxAbi,
    args: { appContract: contracts.application },
    fromBlock: afterBlock,
    strict: true,
  });
  for (const { args, blockNumber } of inputs) {
    const { sender, payload } = decodeInput(args.input);
    if (blockNumber === afterBlock || !isAddressEqual(sender, contracts.gate)) continue;
    if (!payload.startsWith(SET_POLICY)) continue;
    const { refusal } = await rollup.waitForInput(args.index);
    if (!refusal) continue;
    throw new VeilgateError(
      "BACKEND_FAILED",
      `The backend did not take the gate's policy. ${refusal.message}`,
      {
        hint: "It must use @veilgate/whitelist, with the gate that VEILGATE_GATE_ADDRESS names.",
      },
    );
  }
}
