import type { Answer, Operations } from "@veilgate/admin/internal";
import { VeilgateError } from "@veilgate/protocol";
import { zeroAddress } from "viem";
import { runChecks } from "../doctor/doctor.js";
import { parseAddressList } from "../lists/address-list.js";
import { connect, explainChainFailure, findPlace, isContract, RUN_AGAIN } from "../operate/connection.js";
import { readModerator } from "../operate/moderation.js";
import { openTarget, type Target } from "../operate/target.js";
import { planChange, readFate, sendAsDevelopmentOwner } from "./changes.js";
import { memberOperations } from "./members.js";
import { peopleOperations } from "./people.js";
import { readTimeline } from "./timeline.js";
import { exportWhitelist, listAdmissions, listBans, listPolicies } from "./whitelist.js";

export interface AdminFlags {
  network?: string;
  did?: string;
  policy?: string;
}

/** Someone is watching, so a rate limit is not waited out as a command would. */
const RPC_PATIENCE_MS = 15_000;
/** After this long, findings are too old to be shown unasked. */
const HEALTH_MS = 300_000;

/** The page's operations, each of which calls what the commands call. */
export function createOperations(flags: AdminFlags): Operations {
  /** The gate is opened for each request, so the page follows an upgrade, and a local stack that was started again. */
  function onGate<Request, Result>(
    work: (target: Target, request: Request, signal: AbortSignal) => Promise<Result>,
  ): (request: Request, signal: AbortSignal) => Promise<Result> {
    return (request, signal) =>
      findPlace(flags.network, process.env)
        .then((place) => connect(place, { patienceMs: RPC_PATIENCE_MS }))
        .then(openTarget)
        .then((target) => work(target, request, signal))
        .catch(explainChainFailure)
        .catch(withoutRunAgain);
  }

  let lastCheck: { startedAt: number; health: Promise<Answer.Health> } | undefined;
  function checkHealth(): Promise<Answer.Health> {
    const startedAt = Date.now();
    const health = runChecks(flags).then((findings) => ({ checkedAt: startedAt / 1000, findings }));
    lastCheck = { startedAt, health };
    health.catch(() => (lastCheck = undefined));
    return health;
  }

  return {
    deployment: onGate((target) => describeDeployment(target, flags.network)),
    policies: onGate(listPolicies),
    timeline: onGate(readTimeline),
    health: ({ again }) =>
      !again && lastCheck && Date.now() - lastCheck.startedAt < HEALTH_MS ? lastCheck.health : checkHealth(),
    admissions: onGate(listAdmissions),
    bans: onGate(listBans),
    exportWhitelist: onGate(exportWhitelist),
    readAddresses: async ({ file, ...options }) => parseAddressList(Buffer.from(file, "base64"), options),
    plan: onGate(planChange),
    fate: onGate(readFate),
    sendAsDevelopmentOwner: onGate((target, call) => sendAsDevelopmentOwner(target, call, flags.network)),
    ...peopleOperations(flags),
    ...memberOperations(flags),
  };
}

/** A command's advice to run it again would send the page's user to the terminal for nothing. */
function withoutRunAgain(error: unknown): never {
  if (!(error instanceof VeilgateError) || error.hint !== RUN_AGAIN) throw error;
  throw new VeilgateError(error.code, error.message);
}

async function describeDeployment(target: Target, network: string | undefined): Promise<Answer.Deployment> {
  const { chainId, gate, owner, reader } = target;
  const moderator = await readModerator(target);
  const hasMultisig = target.isOwnedByContract || (await isContract(reader, moderator));
  return { network, chainId, gate, owner, hasMultisig, ...(moderator !== zeroAddress && { moderator }) };
}
