// A worker thread of the pool. It answers each list of logins with a list of findings.
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { VeilgateError } from "@veilgate/protocol/internal/errors";
import { examine } from "../examine.js";
import { engineOn } from "../groth16/engine.js";
import { loadMcl } from "../groth16/mcl.js";
import type { PairingEngine } from "../groth16/statement.js";
import { type Poseidon, poseidonOn } from "../poseidon/poseidon.js";
import { adaptToFalseProofs } from "./adaptive-engine.js";
import type { Finding, Greeting, Login, WorkerSettings } from "./messages.js";

function findAll(
  logins: Login[],
  engine: PairingEngine,
  poseidon: Poseidon,
  settings: WorkerSettings,
): Finding[] {
  const findings = logins.map(({ request, response, now }): Finding => {
    try {
      return { examination: examine(request, response, { ...settings, now }, poseidon), fault: undefined };
    } catch (thrown) {
      return { thrown };
    }
  });
  const open = findings.filter((each) => "examination" in each).filter((each) => !each.examination.refusal);
  const faults = engine.check(open.map(({ examination }) => examination.statements));
  for (const [index, finding] of open.entries()) {
    finding.fault = faults[index];
    // They have been checked, and copying them back would cost the event loop.
    finding.examination.statements = [];
  }
  return findings;
}

/** The engine finds a malformed key only when it needs it, which would be in the middle of a batch. */
function requireGoodKeys(engine: PairingEngine, circuitIds: string[]): void {
  const nowhere = [0n, 0n] as const;
  const blank = { a: nowhere, b: [nowhere, nowhere], c: nowhere, signals: [] } as const;
  engine.check(circuitIds.map((circuitId) => [{ ...blank, circuitId }]));
}

async function serve(port: MessagePort, { keys, ...settings }: WorkerSettings): Promise<Greeting> {
  try {
    const mcl = await loadMcl();
    const engine = adaptToFalseProofs(engineOn(mcl, { keys }));
    const poseidon = poseidonOn(mcl);
    requireGoodKeys(engine, Object.keys(keys ?? {}));
    port.on("message", (logins: Login[]) => port.postMessage(findAll(logins, engine, poseidon, settings)));
    return { ready: true };
  } catch (error) {
    if (error instanceof VeilgateError) return { ready: false, error: error.toJSON() };
    throw error;
  }
}

parentPort?.postMessage(await serve(parentPort, workerData));
