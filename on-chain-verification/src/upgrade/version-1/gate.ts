// Only this folder knows the gate of version 1, which release 0.1.0 deployed.
import { didOfVerifier, knownVerifiers, type SigningClient, transact } from "@veilgate/protocol";
import { type Address, type Client, type Hex, parseAbi, toFunctionSelector, zeroAddress } from "viem";
import { readContract } from "viem/actions";

export const version1Abi = parseAbi([
  "function application() view returns (address)",
  "function history() view returns (address)",
  "function isUpgrading() view returns (bool)",
  "function upgradeApplication(address next)",
  "function getPolicy(string policy) view returns (uint32 revision, uint32 validFor, uint256[] requestIds)",
  "function getStatus(string policy) view returns ((uint32 revision, uint32 firstRevision, bytes32 termsHash, bytes32 passDigest, bytes32 nullifierScope))",
  "function getRules(string policy) view returns (string)",
]);

const historyAbi = parseAbi([
  "function getProgress() view returns ((address application, uint64 inputCount)[] formers, (uint64 former, uint64 index) next)",
]);

const REPLAY = toFunctionSelector("replay((uint64,bytes)[],bool)");

/** The DID under which such a gate asked, unless its operator chose one. The gate has no record of it. */
export function version1VerifierDid(verifier: Address): string {
  return didOfVerifier(verifier === zeroAddress ? knownVerifiers.current.address : verifier);
}

/** Its upgrades sent all earlier inputs again. The originals are read instead, so none that was left out is lost. */
export function isVersion1Replay({ payload }: { payload: Hex }): boolean {
  return payload.startsWith(REPLAY);
}

/** The applications that the gate has served, oldest first. A closed gate does not serve the one that it is bound to. */
export async function readVersion1Applications(
  client: Client,
  gate: Address,
  blockNumber: bigint,
): Promise<{ application: Address; cutOff?: bigint }[]> {
  const onGate = { address: gate, abi: version1Abi, blockNumber };
  const [application, isClosed, history] = await Promise.all([
    readContract(client, { ...onGate, functionName: "application" }),
    readContract(client, { ...onGate, functionName: "isUpgrading" }),
    readContract(client, { ...onGate, functionName: "history" }),
  ]);
  const [formers] = await readContract(client, {
    address: history,
    abi: historyAbi,
    functionName: "getProgress",
    blockNumber,
  });
  const left = formers.map((former) => ({ application: former.application, cutOff: former.inputCount }));
  return isClosed ? left : [...left, { application }];
}

export function isVersion1Closed(client: Client, gate: Address, blockNumber?: bigint): Promise<boolean> {
  return readContract(client, { address: gate, abi: version1Abi, functionName: "isUpgrading", blockNumber });
}

/** The gate has no pause. It sends nothing while an upgrade is under way, so this starts one that never ends. */
export function closeVersion1(owner: SigningClient, gate: Address, successor: Address): Promise<unknown> {
  return transact(owner, {
    address: gate,
    abi: version1Abi,
    functionName: "upgradeApplication",
    args: [successor],
  });
}
