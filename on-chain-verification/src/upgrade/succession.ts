import { gateInputsAbi, type SigningClient, VeilgateError } from "@veilgate/protocol";
import { type Address, type Client, decodeFunctionData, type Hex, isAddressEqual, zeroAddress } from "viem";
import { readContract } from "viem/actions";
import { createGateClient, gateCalls } from "../client/gate.js";
import { gateAbi } from "../generated/gate.js";
import type { Bequest } from "./bequest.js";
import { type GateHistory, type HistorySource, readGateHistory } from "./gate-history.js";
import { callsOf, signersOf } from "./input-kinds.js";
import { readMoves, type SnapshotRecord } from "./moves.js";
import type { UpgradeStep } from "./upgrade.js";
import { closeVersion1, isVersion1Closed } from "./version-1/gate.js";

export interface SuccessionOptions extends Omit<HistorySource, "gate"> {
  /** The old gate's. */
  history: GateHistory;
  /** The new gate, which has no application yet. */
  successor: Address;
  snapshot: SnapshotRecord;
  bequests: Bequest[];
  verifierDid: string;
  /** Resolves once the closing of a gate of version 1 is final. */
  awaitClosing?: (() => Promise<unknown>) | undefined;
}

/** What the new gate inherits depends on the old one's last inputs, which are known only once that is closed. */
export type SuccessionStep = UpgradeStep & { isClosing?: boolean };

const GAS = { close: 200_000n, inherit: 350_000n, signer: 30_000n, policy: 160_000n, word: 23_000n };

/**
 * The steps by which a new gate takes over from an old one: the old one closes, and the new one inherits. An upgrade
 * of the new gate follows, by `planUpgrade`. After a failure, plan again.
 */
export async function planSuccession(client: Client, options: SuccessionOptions): Promise<SuccessionStep[]> {
  const { history, successor, bequests } = options;
  const { gate } = history;
  refuseLaterInputs(history, options.snapshot);
  await requireOneOwner(client, gate, successor);
  const steps: SuccessionStep[] = [];
  if (!(await isClosed(client, history, successor)))
    steps.push({
      reason: `close the gate ${gate}`,
      gas: GAS.close,
      isClosing: true,
      run: (owner) => close(owner, options),
    });
  if (!(await readMoves(client, successor)).predecessor) {
    const reason = `have ${successor} inherit its signers, roles and verifier DID`;
    const gas = GAS.inherit + GAS.signer * BigInt(signersOf(history.counted).length);
    steps.push({ reason, gas, run: (owner) => inherit(owner, options) });
  }
  const known = await readContract(client, { address: successor, abi: gateAbi, functionName: "policyNames" });
  for (const { name, inherited, conditions } of bequests.filter((each) => !known.includes(each.name))) {
    steps.push({
      reason: `have it inherit the policy ${name}`,
      gas: GAS.policy + GAS.word * BigInt(Math.ceil(conditions.length / 32)),
      run: (owner) => createGateClient(owner, successor).inheritPolicy(name, inherited, conditions),
    });
  }
  return steps;
}

/** Only a snapshot can judge the inputs of version 1, so none of them may come after it. */
export function refuseLaterInputs(
  history: GateHistory,
  { nextIndex }: Pick<SnapshotRecord, "nextIndex">,
): void {
  const later = history.version1.filter(
    ({ application, index }) => application === history.application && index >= nextIndex,
  );
  if (later.length === 0) return;
  const message = `The gate ${history.gate} has sent ${later.length} more ${later.length === 1 ? "input" : "inputs"} since the snapshot, which the move would lose.`;
  throw new VeilgateError("DEPLOY_REFUSED", message, {
    hint: 'Run "veilgate deploy --upgrade --freeze", which closes that gate before it takes a new snapshot. Then build the machine again.',
  });
}

/** Otherwise the old gate would close for good, and its owner could not open the new one. */
async function requireOneOwner(client: Client, gate: Address, successor: Address): Promise<void> {
  const ownerOf = (address: Address): Promise<Address> =>
    readContract(client, { address, abi: gateAbi, functionName: "owner" });
  const [owner, other] = await Promise.all([ownerOf(gate), ownerOf(successor)]);
  if (isAddressEqual(owner, other)) return;
  const message = `The gate ${gate} is owned by ${owner}, and the new gate ${successor} by ${other}.`;
  throw new VeilgateError("DEPLOY_REFUSED", message, {
    hint: `Move the new gate to ${owner} too. Or run "veilgate deploy --cancel-upgrade", and start again.`,
  });
}

async function close(owner: SigningClient, options: SuccessionOptions): Promise<unknown> {
  const { history, successor, snapshot } = options;
  const { gate } = history;
  if (history.version === 2) return createGateClient(owner, gate).handOver(successor);
  // Earlier steps took time, and a gate that is closed for a spoiled snapshot stays closed until the next build.
  refuseLaterInputs(await readGateHistory(owner, { ...options, gate }), snapshot);
  return closeVersion1(owner, gate, successor);
}

/** At the block at which the history was read, so that a closed gate's history is known to be whole. */
async function isClosed(
  client: Client,
  { gate, version, blockNumber }: GateHistory,
  successor: Address,
): Promise<boolean> {
  if (version === 1) return isVersion1Closed(client, gate, blockNumber);
  const onGate = { address: gate, abi: gateAbi, blockNumber };
  const named = await readContract(client, { ...onGate, functionName: "successor" });
  if (named === zeroAddress || isAddressEqual(named, successor)) return named !== zeroAddress;
  throw new VeilgateError(
    "DEPLOY_REFUSED",
    `The gate ${gate} has handed over to ${named}, and not to ${successor}.`,
  );
}

async function inherit(owner: SigningClient, options: SuccessionOptions): Promise<void> {
  const { successor, snapshot, verifierDid } = options;
  const { gate } = options.history;
  // The new gate can't see whether one of version 1 is closed, and a reorganisation could let more inputs in.
  if (options.history.version === 1) await options.awaitClosing?.();
  // Read again, now that the old gate is closed. A lagging RPC must not hide its last inputs.
  const history = await readGateHistory(owner, { ...options, gate });
  if (!(await isClosed(owner, history, successor))) {
    throw new VeilgateError("CHAIN_UNAVAILABLE", `The RPC does not show the gate ${gate} as closed.`, {
      hint: "It may lag. Try again.",
    });
  }
  refuseLaterInputs(history, snapshot);
  const { application } = history;
  const last = history.counted.findLast((input) => input.application === application);
  const cutOff = last && last.index >= snapshot.nextIndex ? last.index + 1n : snapshot.nextIndex;
  const revoked = [...history.version1, ...history.counted]
    .filter(callsOf("revokeSigner"))
    .map(({ payload }) => decodeFunctionData({ abi: gateInputsAbi, data: payload }).args[0] as Address);
  await createGateClient(owner, successor).multicall([
    gateCalls.inherit({ gate, application, cutOff }, [...new Set(revoked)]),
    gateCalls.setVerifierDid(verifierDid),
    // A key that was the signer once can void its passes. The roles come next, so none of these can sign new ones.
    ...signersOf(history.counted)
      .filter((signer) => !revoked.includes(signer))
      .map((signer) => gateCalls.setPassSigner(signer)),
    ...(await copyRoles(owner, history)),
  ]);
}

async function copyRoles(client: Client, { gate, version, blockNumber }: GateHistory): Promise<Hex[]> {
  const onGate = { address: gate, abi: gateAbi, blockNumber };
  const signer = gateCalls.setPassSigner(
    await readContract(client, { ...onGate, functionName: "passSigner" }),
  );
  if (version === 1) return [signer];
  return [
    signer,
    gateCalls.setModerator(await readContract(client, { ...onGate, functionName: "moderator" })),
    ...((await readContract(client, { ...onGate, functionName: "isPaused" })) ? [gateCalls.pause()] : []),
  ];
}
