import { openVerifier } from "@veilgate/protocol";
import { queriesOn } from "@veilgate/protocol/internal/policy";
import { type Address, type PublicClient, parseAbi, zeroAddress } from "viem";
import { type Finding, fail, ok, type Patient } from "./finding.js";

const authMethodsAbi = parseAbi([
  "function authMethodExists(string authMethod) view returns (bool)",
  "function getAuthMethod(string authMethod) view returns ((address validator, bytes params, bool isActive))",
]);

/** Checks that iden3's verifier takes what wallets are asked to send it. Only on-chain queries need it. */
export async function checkVerifier(patient: Patient): Promise<Finding[]> {
  const { reader, verifier } = patient.gate();
  const policies = patient.project().policies.filter((policy) => queriesOn("onChain", policy).length > 0);
  if (verifier === zeroAddress || policies.length === 0) return [];
  const { generation, version, canProveAgain } = await openVerifier(reader, verifier);
  // The method came with version 2.2.0. Before that, an entry of its name does nothing.
  const isTooOld = /^2\.[01]\./.test(version);
  if (generation === "current" && (isTooOld || !(await takesEmbeddedAuth(reader, verifier)))) {
    const names = policies.map(({ name }) => name).join(", ");
    return [
      fail(
        `UniversalVerifier ${version} has no active auth method embeddedAuth, so it refuses every proof of ${names}.`,
        "Give those policies route: machine or offChain. Only the verifier's owner can mend it.",
      ),
    ];
  }
  const renewal = canProveAgain
    ? "lets an address prove again, so people renew with no roll"
    : "takes one proof of a request from an address, so people renew only after a roll";
  return [ok(`UniversalVerifier ${version} ${renewal}.`)];
}

async function takesEmbeddedAuth(reader: PublicClient, address: Address): Promise<boolean> {
  const method = { address, abi: authMethodsAbi, args: ["embeddedAuth"] } as const;
  return (
    (await reader.readContract({ ...method, functionName: "authMethodExists" })) &&
    (await reader.readContract({ ...method, functionName: "getAuthMethod" })).isActive
  );
}
