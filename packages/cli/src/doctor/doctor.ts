import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { BaseError } from "viem";
import { connect, findPlace } from "../operate/connection.js";
import { openProjectContexts, type ProjectFlags, readProject } from "../operate/read-project.js";
import { openTarget } from "../operate/target.js";
import { printable } from "../terminal.js";
import { checkArchive } from "./check-archive.js";
import { checkContexts } from "./check-contexts.js";
import { checkBinding, checkContracts } from "./check-contracts.js";
import { checkKeys } from "./check-keys.js";
import { checkPage } from "./check-page.js";
import { checkPolicies } from "./check-policies.js";
import { checkBackend, checkNode } from "./check-rollup.js";
import { checkGateway, checkIssuer } from "./check-services.js";
import { checkSnapshot } from "./check-snapshot.js";
import { checkUrls } from "./check-urls.js";
import { checkVerifier } from "./check-verifier.js";
import { checkWhitelist } from "./check-whitelist.js";
import { type Check, type Finding, fail, type Patient, skip } from "./finding.js";

export interface DoctorFlags extends ProjectFlags {
  network?: string;
  json?: boolean;
}

type Report = Finding & { check: string };

const checks: Record<string, Check> = {
  contracts: checkContracts,
  binding: checkBinding,
  policies: checkPolicies,
  verifier: checkVerifier,
  node: checkNode,
  archive: checkArchive,
  backend: checkBackend,
  whitelist: checkWhitelist,
  snapshot: checkSnapshot,
  gateway: checkGateway,
  issuer: checkIssuer,
  page: checkPage,
  urls: checkUrls,
  contexts: checkContexts,
  keys: checkKeys,
};

const RPC_PATIENCE_MS = 60_000;
const RPC_FIX = "Check the RPC: VEILGATE_RPC_URL, or rpcUrl in networks.json.";

/** A check needs a part that has failed already. */
class Lacking extends Error {}

/** Examines a deployment, and gives the exit code: 1 if a check fails. It needs no key. */
export async function doctor(flags: DoctorFlags): Promise<number> {
  const findings = await runChecks(flags);
  const healthy = findings.every(({ status }) => status !== "fail");
  console.log(flags.json ? JSON.stringify({ healthy, findings }) : printable(describe(findings)));
  return healthy ? 0 : 1;
}

export async function runChecks(flags: DoctorFlags): Promise<Report[]> {
  const { patient, failures } = await prepare(flags);
  const results = await Promise.all(
    Object.entries(checks).map(async ([check, examine]) =>
      (await examine(patient).catch((error) => [toFinding(error)])).map((finding) => ({ check, ...finding })),
    ),
  );
  return [...failures, ...results.flat()].map(withoutSecrets);
}

async function prepare(flags: DoctorFlags): Promise<{ patient: Patient; failures: Report[] }> {
  const place = await findPlace(flags.network, process.env);
  const failures: Report[] = [];
  async function part<Part>(check: string, what: string, open: () => Promise<Part>): Promise<() => Part> {
    try {
      const opened = await open();
      return () => opened;
    } catch (error) {
      if (!(error instanceof Lacking)) failures.push({ check, ...toFinding(error) });
      return () => {
        throw error instanceof Lacking ? error : new Lacking(`It needs ${what}.`);
      };
    }
  }
  const chain = await part("chain", "the chain", () => connect(place, { patienceMs: RPC_PATIENCE_MS }));
  const gate = await part("contracts", "the gate", () => openTarget(chain()));
  const project = await part("policies", "the policy file", () =>
    readProject(place.variables, { ...flags, check: true }).catch(adviseCheck),
  );
  const contexts: Patient["contexts"] = () => openProjectContexts({ ...flags, check: true });
  const flag = place.name === undefined ? "" : ` --network ${place.name}`;
  const recorded = (place.stack ?? place.file?.deployment)?.contracts.application;
  return { patient: { ...place, flag, recorded, chain, gate, project, contexts }, failures };
}

function adviseCheck(error: unknown): never {
  if (!(error instanceof VeilgateError)) throw error;
  const hint = `${error.hint ?? ""} "veilgate check" lists every problem of the policy file.`.trim();
  throw new VeilgateError(error.code, error.message, { hint });
}

function toFinding(error: unknown): Finding {
  if (error instanceof Lacking) return skip(error.message);
  if (error instanceof VeilgateError) return fail(error.message, error.hint ?? RPC_FIX);
  if (error instanceof BaseError) return fail(`The chain failed: ${reasonOf(error)}`, RPC_FIX);
  // A server's answer of an unexpected shape must not cost the other checks' results.
  return fail(
    `The check broke off: ${reasonOf(error)}`,
    "Check that each URL in networks.json is of the right service.",
  );
}

/** A URL may hold a key in its user, path or query, so only its origin is shown. */
function withoutSecrets(report: Report): Report {
  const message = report.message.replace(/https?:\/\/\S*[^\s.,:;]/gi, (url) =>
    URL.canParse(url) ? new URL(url).origin : "a URL",
  );
  return { ...report, message };
}

function describe(findings: Report[]): string {
  const lines = findings.map(({ check, status, message, fix }) => {
    const label = `${(status === "fail" ? "FAIL" : status).padEnd(5)} ${check.padEnd(10)} `;
    return `${label}${message}${fix ? `\n${" ".repeat(label.length)}Fix: ${fix}` : ""}`;
  });
  const count = (status: Finding["status"], noun: string): string => {
    const { length } = findings.filter((each) => each.status === status);
    return `${length} ${noun}${length === 1 ? "" : "s"}`;
  };
  return `${lines.join("\n")}\n\n${count("fail", "failure")}, ${count("warn", "warning")}.`;
}
