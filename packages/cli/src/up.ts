import { once } from "node:events";
import path from "node:path";
import { projectRoot } from "./folders.js";
import { type ProjectInfo, type ProjectOptions, startProjectStack } from "./project.js";
import { untilStopped } from "./signals.js";
import { writeStackFile } from "./stack-file.js";
import { seconds } from "./terminal.js";

export interface UpOptions extends ProjectOptions {
  port?: number;
  rpcPort?: number;
  rollupPort?: number;
  walletPort?: number;
  gatewayPort?: number;
  issuerPort?: number;
  publicUrl?: string;
  publicPort?: number;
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
      issuer: options.issuerPort,
      public: options.publicPort,
    };
    const gateway = { port: options.gatewayPort, folder: path.join(projectRoot(), ".veilgate/gateway") };
    const stack = await startProjectStack(options, {
      ports,
      signal,
      gateway,
      live: true,
      publicUrl: options.publicUrl,
      verifier: options.legacyVerifier ? "legacy" : "current",
      finalityDelay: options.finalityDelay,
      epochLength: options.epochLength === undefined ? undefined : BigInt(options.epochLength),
    });
    let removeStackFile: (() => Promise<void>) | undefined;
    try {
      signal.throwIfAborted();
      removeStackFile = await writeStackFile(projectRoot(), stack.info);
      if (options.publicUrl && options.simulate) {
        console.error(
          "Warning: with --simulate a phone's proofs are refused, and whoever has a link can forge one.",
        );
      }
      console.log(describe(stack.info));
      const failure = await Promise.race([stopped, stack.failed]);
      if (failure) throw failure;
    } finally {
      await Promise.all([removeStackFile?.(), stack.stop()]);
    }
  });
}

function describe(info: ProjectInfo): string {
  const rows: [string, string][] = [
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
    ...Object.entries(info.links).map(([policy, links]): [string, string] => [
      `Link to prove ${policy}`,
      links.deepLink,
    ]),
  ];
  const width = Math.max(...rows.map(([label]) => label.length));
  const table = rows.map(([label, value]) => `  ${label.padEnd(width)}  ${value}`).join("\n");
  return `\n${table}\n\nReady in ${seconds(performance.now())}. Open ${info.frontend}, and press Ctrl-C to stop.`;
}
