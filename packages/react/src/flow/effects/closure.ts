import { gateUserAbi } from "@veilgate/protocol";
import { gateRoutes } from "@veilgate/protocol/internal/gate";
import { isAddressEqual, zeroAddress } from "viem";
import { readContract } from "viem/actions";
import { type Closure, closures } from "../../closures.js";
import type { Sources } from "./plan.js";

/** Why the gate would admit nobody under a policy now, if it wouldn't. */
export async function readClosure(
  { chain, deployment, versions }: Sources,
  policy: string,
): Promise<Closure | undefined> {
  await versions.requireGate();
  const gate = { address: deployment.contracts.gate, abi: gateUserAbi };
  const [successor, application, isPaused, { revision, route }] = await Promise.all([
    readContract(chain, { ...gate, functionName: "successor" }),
    readContract(chain, { ...gate, functionName: "application" }),
    readContract(chain, { ...gate, functionName: "isPaused" }),
    readContract(chain, { ...gate, functionName: "getStatus", args: [policy] }),
  ]);
  if (successor !== zeroAddress) return closures.GateReplaced;
  if (application === zeroAddress) return closures.NotBound;
  // The gate would take the admission, and send it to an application that this page does not read.
  if (!isAddressEqual(application, deployment.contracts.application)) return closures.applicationReplaced;
  if (revision > 0 && route === gateRoutes.none) return closures.retired;
  return isPaused ? closures.Paused : undefined;
}
