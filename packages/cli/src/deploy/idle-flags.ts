import { gateAbi } from "@veilgate/on-chain-verification";
import { needsRoller, readSchedule } from "@veilgate/on-chain-verification/internal";
import { isAddressEqual } from "viem";
import { unlessLacking } from "../operate/connection.js";
import type { Job } from "./job.js";
import type { Step } from "./step.js";

/** A sentence for each flag that was given and does nothing in this run, so that none is ignored in silence. */
export async function explainIdleFlags(job: Job, steps: Step[]): Promise<string[]> {
  const { flags } = job;
  const lacks = (action: Step["action"]): boolean => !steps.some((step) => step.action === action);
  const isAside = flags.cancelUpgrade || flags.prepare || (flags.upgrade && !flags.templateHash);
  const aside =
    isAside && "this run of an upgrade changes no role. Give it to a run without the upgrade's flags";
  const reasons = {
    "--deploy-missing":
      flags.deployMissing &&
      lacks("cartesi") &&
      (flags.upgrade || flags.cancelUpgrade
        ? "an upgrade deploys none of Cartesi's contracts"
        : "the network has all of Cartesi's contracts"),
    "--pass-signer": flags.passSigner && lacks("signer") && (aside || "the gate has that signer already"),
    "--moderator": flags.moderator && lacks("moderator") && (aside || "the gate has that moderator already"),
    "--claimer": flags.claimer && lacks("application") && whyNoClaimer(job, steps),
    "--roller": flags.roller && (aside || (await whyNoRoller(job, steps))),
    "--freeze": flags.freeze && lacks("freeze") && "the gate is closed already",
    "--new-gate":
      flags.newGate && lacks("gate") && !job.draft.nextGate && "the dApp runs that machine already",
  };
  return Object.entries(reasons).flatMap(([flag, reason]) =>
    reason ? `${flag} does nothing: ${reason}.` : [],
  );
}

function whyNoClaimer({ flags, draft }: Job, steps: Step[]): string | false {
  // An application that an earlier run deployed for this claimer is taken up.
  if (flags.prepare || steps.some(({ action }) => action === "bind" || action === "upgrade")) return false;
  const { application } = draft;
  return application
    ? `this run deploys no application, and the present one has the claimer ${application.claimer}`
    : "this run deploys no application. Give it with --template-hash";
}

async function whyNoRoller({ project, found, flags, reader }: Job, steps: Step[]): Promise<string | false> {
  const rolled = project.policies.filter(needsRoller).map(({ name }) => name);
  if (rolled.length === 0) return "no policy has an on-chain $minAge";
  const roller = flags.roller?.toLowerCase();
  if (
    steps.some(
      ({ action, reason }) => action === "pin" && reason.toLowerCase().includes(`${roller} may roll`),
    )
  )
    return false;
  const schedule = found && (await readSchedule(reader, found.gate, rolled[0] ?? ""));
  if (!schedule) return "this run pins no policy. Give it with --template-hash";
  return flags.roller && isAddressEqual(schedule.roller, flags.roller)
    ? "it is the roller already"
    : `${schedule.roller} is the roller, and only "veilgate sync --schedule" replaces that`;
}

/** A move pauses a busy gate, and one that was cut short may have left it so. */
export async function explainPause({ found, reader, flags }: Job): Promise<string[]> {
  if (!found || flags.cancelUpgrade || (flags.upgrade && !flags.templateHash)) return [];
  const asking = reader.readContract({ address: found.gate, abi: gateAbi, functionName: "isPaused" });
  return (await unlessLacking(asking))
    ? ['The gate is paused, so it admits nobody new until "veilgate whitelist resume".']
    : [];
}
