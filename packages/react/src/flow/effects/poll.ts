import { type ErrorCode, VeilgateError } from "@veilgate/protocol";
import { readRetryAfterMs } from "@veilgate/protocol/internal/chain";
import type { Address } from "viem";
import { isRateLimit, toProblem } from "../../problem.js";
import type { Plan } from "../machine/facts.js";
import { needsSignIn } from "../machine/on-chain.js";
import { isChecking, isCostDue, isEnrolmentDue, isPlanDue, isUnminedDue } from "../machine/pace.js";
import { positionOf } from "../machine/step.js";
import type { Edge } from "./edge.js";
import { pollSession, pollSignIn } from "./gateway.js";
import { readEnrolment } from "./issuer.js";
import { track } from "./track.js";

/** After a rate limit that names no time. */
const LEAST_WAIT_MS = 10_000;
const LONGEST_WAIT_MS = 300_000;

/** Runs a read whose failure holds up only some steps. */
type Try = <Value>(read: Promise<Value>) => Promise<{ value?: Value; error?: unknown }>;

/** Reads all that the visit's step depends on. It never throws: the last event says how it went. */
export async function poll(edge: Edge): Promise<void> {
  let waitMs: number | undefined;
  const attempt: Try = (read) =>
    read.then(
      (value) => ({ value }),
      (error) => {
        if (isRateLimit(error))
          waitMs = Math.max(waitMs ?? LEAST_WAIT_MS, Math.min(readRetryAfterMs(error), LONGEST_WAIT_MS));
        return { error };
      },
    );
  edge.tell({ type: "pollBegan" });
  const { error } = await attempt(read(edge, attempt));
  edge.tell({
    type: "pollEnded",
    ...(error ? { problem: toProblem(error), waitMs: waitMs ?? 0 } : { waitMs }),
  });
}

async function read(edge: Edge, attempt: Try): Promise<void> {
  const { connection, model, tell } = edge;
  if (isPlanDue(model())) await readPlanAndClosure(edge);
  const { plan, setup } = model();
  const { address } = setup;
  if (!plan || !address) return;
  await edge.recall(plan);

  // In this order, so that a transaction is seen at some place on its way: unmined, in the logs, or in the whitelist.
  const unmined = isUnminedDue(model()) ? await attempt(connection.hasUnmined(address)) : {};
  const tracked = plan.policy ? await attempt(track(connection, model(), address)) : {};
  const account = await connection.readAccount(plan, address);
  // An admitted visitor needs no gateway, which only has the raw proofs to add.
  const session = await attempt(pollSession(edge));
  const hasUnmined = unmined.value;
  if (hasUnmined || (hasUnmined === false && !tracked.error)) tell({ type: "unminedRead", hasUnmined });
  tell({ type: "accountRead", account, tracked: tracked.value });

  const step = positionOf(model())?.step;
  const { enrolment } = model().kept;
  if (step === "credentials" && enrolment && isEnrolmentDue(model()))
    tell({ type: "enrolmentRead", of: enrolment, ...(await readEnrolment(enrolment)) });
  if (step === "on-chain") await readForRequest(edge, plan, address, attempt);

  const awaitsLogs = step === "admission" || (step === "on-chain" && plan.policy?.route === "machine");
  const error =
    (isChecking(model()) && unmined.error) ||
    (awaitsLogs && tracked.error) ||
    (step === "off-chain" && session.error);
  if (error) throw error;
  if (plan.incomplete && !step)
    throw new VeilgateError(plan.incomplete.code as ErrorCode, plan.incomplete.message);
}

async function readPlanAndClosure({ connection, readPlan, model, tell }: Edge): Promise<void> {
  try {
    tell({ type: "planRead", plan: await readPlan() });
  } finally {
    // Also after a failure, since the node and the gateway of a replaced gate may be gone.
    const policy = model().plan?.policy?.name ?? model().setup.ask.policy;
    if (policy !== undefined) tell({ type: "closureRead", closure: await connection.readClosure(policy) });
  }
}

async function readForRequest(edge: Edge, plan: Plan, address: Address, attempt: Try): Promise<void> {
  const { connection, model, tell } = edge;
  // The cost is only advice, so a node that refuses it holds nobody up.
  const { value: cost } = isCostDue(model()) ? await attempt(connection.readCost(plan, address)) : {};
  if (cost) tell({ type: "costRead", cost });
  if (model().onChain.help?.isRead === false)
    tell({ type: "sendersRead", senders: await connection.readSenders(plan) });
  if (needsSignIn(model()) && !model().closure) await pollSignIn(edge);
}
