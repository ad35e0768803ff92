import { gateAbi } from "@veilgate/on-chain-verification";
import { zeroAddress } from "viem";
import { type Connection, hasCode } from "../operate/connection.js";

/**
 * Takes back what the deployment file says of its gates, where a reorganisation has undone that. Gives the connection
 * as it should have been, and a sentence for each correction.
 */
export async function correctGates(
  connection: Connection,
): Promise<{ connection: Connection; notes: string[] }> {
  const { reader } = connection;
  const file = structuredClone(connection.file);
  const gate = file?.deployment.contracts.gate;
  if (!file || !gate) return { connection, notes: [] };
  const { contracts } = file.deployment;
  const notes: string[] = [];
  if (!(await hasCode(reader, gate))) {
    // A gate that has served is lost only with its whole chain, and that is for the user to judge.
    if (file.application) return { connection, notes };
    notes.push(`The chain no longer has the gate ${gate}.`);
    delete contracts.gate;
  } else if (file.formerGate) {
    if (
      (await reader.readContract({ address: gate, abi: gateAbi, functionName: "application" })) ===
      zeroAddress
    ) {
      notes.push(`The chain no longer has the end of the move to the gate ${gate}.`);
      Object.assign(file, { nextGate: gate, formerGate: undefined });
      contracts.gate = connection.file?.formerGate;
      if (contracts.gate) {
        const former = { address: contracts.gate, abi: gateAbi, functionName: "verifier" } as const;
        contracts.verifier = await reader.readContract(former);
      }
    }
  }
  if (file.nextGate && !(await hasCode(reader, file.nextGate))) {
    notes.push(`The chain no longer has the new gate ${file.nextGate}.`);
    delete file.nextGate;
  }
  const network = { ...connection.network, gate: contracts.gate };
  return { connection: notes.length > 0 ? { ...connection, file, network } : connection, notes };
}
