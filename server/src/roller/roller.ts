import path from "node:path";
import { needsRoller } from "@veilgate/on-chain-verification/internal";
import { findPolicyFile, loadProject, openContexts } from "@veilgate/policy";
import {
  createLogger,
  type Environment,
  type ListeningService,
  listen,
  refuseSettings,
  repeat,
  runService,
  type ServiceOptions,
  startInParts,
} from "@veilgate/service";
import { rollDue } from "./roll-due.js";
import { connectRoller } from "./roller-account.js";
import { readRollerSettings } from "./settings.js";

const PAUSE_MS = 5 * 60_000;
/** The pause while something is wrong. It is short, so that the roller reports health soon after the fault is mended. */
const RETRY_MS = 30_000;

/** Runs the roller as a process does, until a signal. Gives the exit code. */
export function runRoller(env: Environment): Promise<number> {
  return runService(() => startRoller(env));
}

/**
 * Pins the generations that the owner has approved, as they fall due. It listens on loopback only, for a health
 * check, and answers 503 with `{problems}` while the operator is needed.
 */
export function startRoller(
  env: Environment,
  { log }: Pick<ServiceOptions, "log"> = {},
): Promise<ListeningService> {
  return startInParts(async (cleanups) => {
    const settings = readRollerSettings(env);
    const logger = createLogger("roller", settings.LOG_LEVEL, log);
    const file = settings.VEILGATE_POLICY_FILE ?? (await findPolicyFile("."));
    const folders = {
      folder: path.join(path.dirname(file), "contexts"),
      extraFolders: settings.VEILGATE_CONTEXT_DIRS,
    };
    const contexts = await openContexts({ ...folders, offline: true });
    const project = await loadProject(file, { variables: env, contexts });
    const unserved = settings.VEILGATE_ROLLER_KEY ? [] : project.policies.filter(needsRoller);
    refuseSettings(
      unserved.map(
        ({ name }) =>
          `Set VEILGATE_ROLLER_KEY. The policy ${name} has an on-chain $minAge, which shuts out each new adult unless it is rolled.`,
      ),
    );

    const listener = await listen("127.0.0.1", settings.PORT);
    cleanups.push(listener.close);
    const client = settings.VEILGATE_ROLLER_KEY && connectRoller(settings, settings.VEILGATE_ROLLER_KEY);
    let problems: string[] = [];
    let dueAt = 0;
    const rolling = repeat({ name: "roll", pauseMs: RETRY_MS, logger }, async () => {
      if (Date.now() < dueAt) return;
      const earlier = problems;
      problems = client ? await rollDue({ settings, project, client, logger }) : [];
      dueAt = problems.length > 0 ? 0 : Date.now() + PAUSE_MS;
      for (const problem of problems.filter((each) => !earlier.includes(each))) logger.error(problem);
      listener.serve((_request, response) => {
        response.writeHead(problems.length > 0 ? 503 : 200, { "content-type": "application/json" });
        response.end(JSON.stringify({ problems }));
      });
    });
    cleanups.push(rolling.stop);
    logger.info({ url: listener.url, account: settings.VEILGATE_ROLLER_KEY?.address }, "Ready");
    return listener.url;
  });
}
