import { knownVerifiers, openVerifier } from "@veilgate/protocol";
import { type Address, parseAbi } from "viem";
import { type Connection, hasCode } from "../operate/connection.js";
import { refusal } from "./step.js";

const verifierAbi = parseAbi(["function getStateAddress() view returns (address)"]);

/** The named UniversalVerifier, or else the newest of iden3's that the chain has; and its State contract. */
export async function findIden3(
  { reader, name }: Connection,
  named: Address | undefined,
): Promise<{ verifier: Address; state: Address }> {
  const candidates = named ? [named] : [knownVerifiers.current.address, knownVerifiers.legacy.address];
  for (const verifier of candidates) {
    if (!(await hasCode(reader, verifier))) continue;
    await openVerifier(reader, verifier);
    const state = await reader.readContract({
      address: verifier,
      abi: verifierAbi,
      functionName: "getStateAddress",
    });
    return { verifier, state };
  }
  throw refusal(
    `${name} has no UniversalVerifier of iden3's at ${candidates.join(" or ")}.`,
    "Give the network its verifier and validators in networks.json, or use base-sepolia.",
  );
}
