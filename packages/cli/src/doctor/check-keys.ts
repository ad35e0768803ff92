import { findValidators, gateAbi } from "@veilgate/on-chain-verification";
import { keyedVerifierBytecode } from "@veilgate/on-chain-verification/internal/development";
import { reasonOf } from "@veilgate/protocol";
import { isDevelopmentAccount } from "@veilgate/protocol/internal/chain";
import { type Address, parseAbi, zeroAddress } from "viem";
import { readApplication, rollupAbi } from "../deploy/application-contracts.js";
import { unlessLacking } from "../operate/connection.js";
import { MODERATOR_KEY, OWNER_KEY, PASS_KEY, ROLLER_KEY, readKey } from "../operate/keys.js";
import type { Target } from "../operate/target.js";
import { type Finding, fail, orElse, type Patient, warn } from "./finding.js";

const validatorAbi = parseAbi(["function getVerifierByCircuitId(string circuitId) view returns (address)"]);

const KEY_VARIABLES = [OWNER_KEY, MODERATOR_KEY, ROLLER_KEY, PASS_KEY, "VEILGATE_RELAYER_KEY"];

export async function checkKeys(patient: Patient): Promise<Finding[]> {
  const target = patient.gate();
  const roles = (await readRoles(target, patient.flag)).filter(({ account }) =>
    isDevelopmentAccount(account),
  );
  const problems = [
    ...roles.map(({ role, account, fix }) =>
      fail(`${role}, ${account}, has a development key, which everyone knows.`, fix),
    ),
    ...(await findSimulatedCircuits(target)),
    ...findDevelopmentIssuers(patient),
    ...findInEnvironment(patient.variables, target.isPublic),
  ];
  if (target.isPublic || problems.length === 0)
    return orElse(problems, "No development key has a role, checks a proof, or is in the environment.");
  return [warn("This development chain runs on development keys.", "Let nothing of value depend on it.")];
}

async function readRoles(
  target: Target,
  flag: string,
): Promise<{ role: string; account: Address; fix: string }[]> {
  const { reader, gate, verifier, application, owner } = target;
  const contract = { address: gate, abi: gateAbi };
  const ownerOf = async (address: Address): Promise<Address> => {
    const asking = reader.readContract({ address, abi: rollupAbi, functionName: "owner" });
    return (await unlessLacking(asking)) ?? zeroAddress;
  };
  const transfer = "Call transferOwnership on it, with an account of your own.";
  const roles = [
    { role: "The gate's owner", account: owner, fix: transfer },
    {
      role: "The gate's next owner",
      account: await reader.readContract({ ...contract, functionName: "pendingOwner" }),
      fix: transfer,
    },
    {
      role: "The pass signer",
      account: await reader.readContract({ ...contract, functionName: "passSigner" }),
      fix: `Run veilgate whitelist revoke-signer${flag} with its address, and then: veilgate deploy${flag} --pass-signer ADDRESS`,
    },
    {
      role: "The moderator",
      account: await reader.readContract({ ...contract, functionName: "moderator" }),
      fix: `veilgate deploy${flag} --moderator ADDRESS`,
    },
    {
      role: "The verifier's owner",
      account: await ownerOf(verifier),
      fix: "Deploy a gate on iden3's own verifier.",
    },
    { role: "The application's owner", account: await ownerOf(application), fix: transfer },
  ];
  const claimer = (await readApplication(reader, application))?.claimer ?? zeroAddress;
  return [...roles, { role: "The Authority's owner", account: claimer, fix: transfer }];
}

async function findSimulatedCircuits({ reader, verifier, validators }: Target): Promise<Finding[]> {
  const simulated: string[] = [];
  for (const [circuitId, address] of Object.entries(await findValidators(reader, verifier, validators))) {
    const asking = reader.readContract({
      address,
      abi: validatorAbi,
      functionName: "getVerifierByCircuitId",
      args: [circuitId],
    });
    const groth16 = await unlessLacking(asking);
    const code = groth16 && (await reader.getCode({ address: groth16 }));
    if (code && keyedVerifierBytecode.endsWith(code.slice(2))) simulated.push(circuitId);
  }
  if (simulated.length === 0) return [];
  const message = `The validators check ${simulated.join(", ")} under development keys, so anyone can forge a proof.`;
  return [fail(message, "Deploy a gate on iden3's own verifier.")];
}

function findDevelopmentIssuers(patient: Patient): Finding[] {
  return patient
    .project()
    .policies.filter(({ queries }) =>
      queries.some(({ allowedIssuers }) => allowedIssuers.some((did) => did.includes(":local:dev:"))),
    )
    .map(({ name }) =>
      fail(
        `The policy ${name} trusts a development issuer.`,
        `List your own issuer's DID, as in VEILGATE_ISSUER_DID, and run: veilgate sync${patient.flag} --evict`,
      ),
    );
}

function findInEnvironment(env: NodeJS.ProcessEnv, isPublic: boolean): Finding[] {
  const problems = KEY_VARIABLES.flatMap((name) => {
    try {
      readKey(name, env, isPublic);
      return [];
    } catch (error) {
      return fail(reasonOf(error), `Unset ${name}, or give it a key of your own.`);
    }
  });
  if (!env.VEILGATE_DEVELOPMENT_KEYS?.trim()) return problems;
  const message = "VEILGATE_DEVELOPMENT_KEYS is set, so a service with this environment takes forged proofs.";
  return [...problems, fail(message, "Unset it, and run the services with NODE_ENV=production.")];
}
