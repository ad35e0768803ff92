import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { VeilgateError } from "@veilgate/protocol";
import { LOCAL_CHAIN_ID } from "@veilgate/protocol/internal/chain";
import { LOOPBACK, listen } from "../system/listen.js";
import { type Subprocess, startSubprocess } from "../system/subprocess.js";
import { createPoolSweeper } from "./pool-sweeper.js";

export { LOCAL_CHAIN_ID };

/** A call can be made at this many last blocks. Each state takes about a megabyte. Blocks and logs are kept for good. */
const KEPT_STATES = 500;

export interface Anvil extends Subprocess {
  url: string;
}

export interface ChainOptions {
  chainId?: number | undefined;
  /** Of its first block, in Unix seconds; now by default. */
  timestamp?: number | undefined;
  /** Keeps the chain in this file, and goes on from it if it is there. */
  file?: string | undefined;
  /** Mines a block this often, in seconds, besides one for each transaction. A block is then final two blocks later. */
  blockTime?: number | undefined;
}

/** Starts a chain, on `port` if one is named, and otherwise on 8545 or any free one. */
export async function startAnvil(port?: number, chain: ChainOptions = {}): Promise<Anvil> {
  const probe = await listen(() => undefined, { part: "the chain", port, usual: 8545 });
  await probe.stop();
  // Another program can take the port between the probe and anvil's start.
  return launch(probe.port, chain).catch((error) => (port ? Promise.reject(error) : launch(0, chain)));
}

function launch(port: number, options: ChainOptions): Promise<Anvil> {
  const { chainId = LOCAL_CHAIN_ID, timestamp, file, blockTime } = options;
  return new Promise((resolve, reject) => {
    const args = [
      "--host",
      LOOPBACK,
      "--port",
      `${port}`,
      "--chain-id",
      `${chainId}`,
      ...(timestamp === undefined ? [] : ["--timestamp", `${timestamp}`]),
      ...(file && existsSync(file) ? ["--load-state", file] : []),
      ...(blockTime ? ["--block-time", `${blockTime}`, "--mixed-mining", "--slots-in-an-epoch", "1"] : []),
      // By default it writes older states to the home folder, gigabytes of them, and leaves them there.
      "--prune-history",
      `${KEPT_STATES}`,
      "--color",
      "never",
    ];
    let onBlock: (() => void) | undefined;
    const anvil = startSubprocess(findAnvil(), args, {
      tether: file ? ["chain/keeper.js", file] : undefined,
      onLine(line: string): void {
        if (line.includes("Block Number:")) onBlock?.();
        // Its own word that it is listening. An answer on the port could come from someone else's chain.
        const address = /^Listening on (\S+)/.exec(line)?.[1];
        if (!address) return;
        const url = `http://${address}`;
        onBlock = createPoolSweeper(url, anvil.ended);
        resolve({ ...anvil, url });
      },
    });
    anvil.ended.then((output) => reject(new VeilgateError("STACK_FAILED", `anvil did not start: ${output}`)));
  });
}

export function anvilVersion(): string {
  return createRequire(import.meta.url)("@foundry-rs/anvil/package.json").version;
}

function findAnvil(): string {
  const platform = `${process.platform}-${process.arch === "x64" ? "amd64" : process.arch}`;
  const wrapper = createRequire(import.meta.url).resolve("@foundry-rs/anvil/package.json");
  const suffix = process.platform === "win32" ? ".exe" : "";
  try {
    return createRequire(wrapper).resolve(`@foundry-rs/anvil-${platform}/bin/anvil${suffix}`);
  } catch (cause) {
    throw new VeilgateError("STACK_FAILED", `No build of anvil is installed for ${platform}.`, {
      hint: "It is an optional dependency of @foundry-rs/anvil: install without --omit=optional.",
      cause,
    });
  }
}
