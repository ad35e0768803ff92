import { once } from "node:events";
import { existsSync } from "node:fs";
import path from "node:path";
import type { PolicyChange } from "@veilgate/devnet";
import { type ProjectInfo, type Reload, startProjectStack } from "@veilgate/devnet/internal/project-stack";
import { projectRoot } from "./folders.js";
import { describeTime } from "./rehearse/time.js";
import { untilStopped } from "./signals.js";
import { writeStackFile } from "./stack-file.js";
import { readStackOptions, type StackFlags } from "./stack-options.js";
import { describeFailure, printable, seconds } from "./terminal.js";

export interface UpOptions extends StackFlags {
  port?: number;
  rpcPort?: number;
  rollupPort?: number;
  walletPort?: number;
  gatewayPort?: number;
  issuerPort?: number;
  publicUrl?: string;
  publicPort?: number;
  keep?: boolean;
  legacyVerifier?: boolean;
  finalityDelay?: number;
  epochLength?: number;
}

export async function up(options: UpOptions): Promise<void> {
  await untilStopped(async (signal) => {
    const stopped = once(signal, "abort").then(() => undefined);
    const ports = {
      frontend: options.port,
      rpc: options.rpcPort,
      rollup: options.rollupPort,
      wallet: options.walletPort,
      gateway: options.gatewayPort,
      issuer: options.issuerPort,
      public: options.publicPort,
    };
    const keptFolder = path.join(projectRoot(), ".veilgate/kept");
    if (!options.keep && existsSync(keptFolder))
      console.error(
        "This stack starts from nothing. The one that you kept is untouched, and --keep goes on with it.",
      );
    let removeStackFile: (() => Promise<void>) | undefined;
    let hasEnded = false;
    const announce = async (info: ProjectInfo): Promise<void> => {
      if (!hasEnded) removeStackFile = await writeStackFile(projectRoot(), info);
    };
    const stack = await startProjectStack({
      ...(await readStackOptions(options)),
      ports,
      signal,
      gatewayFolder: path.join(projectRoot(), ".veilgate/gateway"),
      keep: options.keep ? keptFolder : undefined,
      onReload: showReload,
      onResume: (outcome) => showReplay(outcome, "Started the backend"),
      onPolicy: showPolicyChange,
      onInfo: announce,
      publicUrl: options.publicUrl,
      verifier: options.legacyVerifier ? "legacy" : "current",
      finalityDelay: options.finalityDelay,
      epochLength: options.epochLength === undefined ? undefined : BigInt(options.epochLength),
    });
    try {
      signal.throwIfAborted();
      await announce(stack.info);
      const { ahead } = stack.internals.clock;
      if (ahead > 0) console.error(describeTime({ now: stack.now(), ahead, rolled: [] }));
      if (options.publicUrl && options.simulate) {
        console.error(
          "Warning: with --simulate a phone's proofs are refused, and whoever has a link can forge one.",
        );
      }
      console.log(describe(stack.info));
      const failure = await Promise.race([stopped, stack.failed]);
      if (failure) throw failure;
    } finally {
      hasEnded = true;
      await Promise.all([removeStackFile?.(), stack.stop()]);
    }
  });
}

function showPolicyChange(outcome: PolicyChange | Error): void {
  if (outcome instanceof Error) {
    console.error(`${describeFailure(outcome)}\nThe stack still runs on the last good policy file.`);
    return;
  }
  const { steps, keptAdmissions } = outcome;
  const lines = steps.flatMap(({ action, policy, changes = [] }) => [
    `  ${action} ${policy}`,
    ...changes.map((change) => `    ${change}`),
  ]);
  if (keptAdmissions.length > 0) {
    lines.push(
      `The earlier admissions to ${keptAdmissions.join(", ")} stay. "veilgate sync" ends them, and "veilgate sync --grace 7d" does so after a week.`,
    );
  }
  const heading = `Applied the policy file${steps.length > 0 ? ":" : ". The gate needed no change."}`;
  console.error(printable([heading, ...lines].join("\n")));
}

function showReload(outcome: Reload | Error): void {
  if (outcome instanceof Error) {
    console.error(`${describeFailure(outcome)}\nThe last good backend is still running.`);
    return;
  }
  showReplay(outcome, "Reloaded the backend");
}

function showReplay({ replayed, dropped, refused }: Reload, what: string): void {
  console.error(`${what}, and replayed ${replayed} ${replayed === 1 ? "input" : "inputs"}.`);
  if (dropped.length > 0)
    console.error(`Warning: its state is without the inputs that it now rejects: ${dropped.join(", ")}.`);
  if (refused.length > 0) {
    const named = refused.map(({ index, code }) => `${index} (${printable(code)})`);
    console.error(`Warning: its state is without the inputs that it now refuses: ${named.join(", ")}.`);
  }
}

function describe(info: ProjectInfo): string {
  // With no choice, a wallet that holds no alternative would spend its one proof of the other requests.
  const links = Object.entries(info.links).filter(([key], _, all) =>
    all.every(([other]) => !other.startsWith(`${key}/`)),
  );
  const rows: [string, string][] = [
    ["Guarding policy", info.policy],
    ["Frontend", info.frontend],
    [`Local chain (${info.chainId})`, info.rpc],
    ["Local rollup node", info.rollupRpc],
    ["Inspect", info.inspect],
    ["Gateway", info.gateway],
    ["Issuer", info.issuer],
    ["Development wallet", info.wallet],
    ...(info.tunnel
      ? [["Your tunnel must lead", `${info.tunnel.from} to ${info.tunnel.to}`] as [string, string]]
      : []),
    ["Development issuer", info.issuerDid],
    ["Gate", info.contracts.gate],
    ["Application", info.contracts.application],
    ...links.map(([key, { deepLink }]): [string, string] => [`Link to prove ${key}`, deepLink]),
  ];
  const width = Math.max(...rows.map(([label]) => label.length));
  const table = rows.map(([label, value]) => `  ${label.padEnd(width)}  ${value}`).join("\n");
  return `\n${table}\n\nReady in ${seconds(performance.now())}. Open ${info.frontend}, and press Ctrl-C to stop.`;
}
