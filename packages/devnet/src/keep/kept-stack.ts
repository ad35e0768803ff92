import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, readFile, rm } from "node:fs/promises";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gateBytecode } from "@veilgate/on-chain-verification/internal";
import { VeilgateError } from "@veilgate/protocol";
import { lockFolder } from "@veilgate/server/internal";
import { anvilVersion } from "../chain/anvil.js";
import { simulatedCircuits } from "../simulator/circuits.js";
import type { StackDeployment } from "../stack/deploy-stack.js";
import type { LocalStackOptions } from "../stack/stack-types.js";
import { writeWhole } from "./write-whole.js";

/** Raise it when a kept file changes its form. */
const FORMAT = 1;
const KEEPER_PATIENCE_MS = 20_000;

/** What is built into the kept chain or its credentials, and so must be the same at each start. */
interface Terms {
  software: string;
  simulate: boolean;
  simulatedCircuits: string;
  verifier: string;
  epochLength: string;
  publicUrl: string;
}

export interface KeptState {
  deployment: StackDeployment;
  /** The chain had at least this block at the end of the first start. */
  firstBlock: number;
  ports: Partial<Record<"frontend" | "rpc" | "rollup" | "wallet" | "issuer", number>>;
  clockAhead: number;
  keptAdmissions: string[];
}

/** The folder of `up --keep`, which one stack has at a time. */
export interface KeptStack {
  /** Undefined at the first start. */
  state: KeptState | undefined;
  paths: Record<"chain" | "node" | "issuer" | "wallets" | "gateway", string>;
  save(state: KeptState): Promise<void>;
  /** An error for a start that can't go on from this folder. */
  misfit(why: string, mend?: string): VeilgateError;
  stop(): Promise<void>;
}

export async function openKeptStack(
  folder: string,
  options: LocalStackOptions,
  isSimulated: (circuitId: string) => boolean,
): Promise<KeptStack> {
  const shown = path.relative(process.cwd(), folder) || ".";
  const misfit: KeptStack["misfit"] = (why, mend) =>
    new VeilgateError("KEPT_STACK_MISMATCH", `The stack that is kept in ${shown} can't go on. ${why}`, {
      hint: `${mend ? `${mend} Or, to` : "To"} start from nothing, delete ${shown}.`,
    });
  const [file, parts] = [path.join(folder, "stack.json"), path.join(folder, "parts")];
  const at = (name: string): string => path.join(parts, name);
  const paths = {
    chain: at("chain.json"),
    node: at("node.jsonl"),
    issuer: at("issuer"),
    wallets: at("wallets"),
    gateway: at("gateway"),
  };
  const terms = termsOf(options, isSimulated);

  await mkdir(folder, { recursive: true, mode: 0o700 });
  const stop = await lockFolder(folder).catch((cause) => {
    if (cause.code !== "DATABASE_IN_USE") throw cause;
    throw new VeilgateError("STACK_FAILED", `The stack that is kept in ${shown} is running already.`, {
      hint: `Stop it first. If no such process runs, delete ${path.join(shown, "lock")}.`,
    });
  });
  try {
    await waitForKeeper(`${paths.chain}.pid`);
    let state: KeptState | undefined;
    if (existsSync(file)) {
      const stored = await readFile(file, "utf8")
        .then(JSON.parse)
        .catch(() => undefined);
      if (!stored?.terms || !stored.state) throw misfit("Its stack.json is damaged.");
      const difference = findDifference(stored.terms, terms);
      if (difference) throw misfit(...difference);
      const lost = [paths.chain, paths.issuer].find((each) => !existsSync(each));
      if (lost) throw misfit(`It has lost its ${path.relative(folder, lost)}.`);
      state = stored.state;
    } else {
      // A first start that was cut short leaves parts that nobody has used.
      await rm(parts, { recursive: true, force: true });
    }
    await mkdir(paths.wallets, { recursive: true });
    const save: KeptStack["save"] = async (next) => writeWhole(file, { terms, state: next });
    return { state, paths, save, misfit, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

function termsOf(options: LocalStackOptions, isSimulated: (circuitId: string) => boolean): Terms {
  return {
    software: createHash("sha256").update(`${FORMAT} ${anvilVersion()} ${gateBytecode}`).digest("hex"),
    simulate: options.simulate ?? false,
    simulatedCircuits: [...simulatedCircuits.keys(), "stateTransition"].filter(isSimulated).sort().join(),
    verifier: options.verifier ?? "current",
    epochLength: String(options.epochLength ?? 1n),
    publicUrl: options.publicUrl ?? "",
  };
}

function findDifference(kept: Terms, asked: Terms): [why: string, mend?: string] | undefined {
  if (kept.software !== asked.software) return ["Another version of Veilgate made its chain."];
  const flags: [keyof Terms, string][] = [
    ["simulate", `${kept.simulate ? "with" : "without"} --simulate`],
    ["verifier", `${kept.verifier === "legacy" ? "with" : "without"} --legacy-verifier`],
    ["epochLength", `with --epoch-length ${kept.epochLength}`],
    ["publicUrl", kept.publicUrl ? `with --public-url ${kept.publicUrl}` : "without --public-url"],
  ];
  const how = flags.flatMap(([name, words]) => (kept[name] === asked[name] ? [] : words)).join(" and ");
  if (how) return [`It was made ${how}, which its contracts or credentials depend on.`, `Start it ${how}.`];
  if (kept.simulatedCircuits === asked.simulatedCircuits) return undefined;
  return ["It was made with the proving keys of other circuits than are installed now."];
}

/** After a kill, the process that kept the last chain may still be saving it. */
async function waitForKeeper(pidFile: string): Promise<void> {
  for (
    const deadline = performance.now() + KEEPER_PATIENCE_MS;
    performance.now() < deadline;
    await sleep(50)
  ) {
    try {
      const pid = Number(await readFile(pidFile, "utf8"));
      if (!(pid > 0 && process.kill(pid, 0))) return;
    } catch {
      return;
    }
  }
}
