import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { type Issuer, startIssuer } from "@veilgate/issuer";
import { createIssuerClient, type IssuerClient } from "@veilgate/issuer/client";
import { VeilgateError } from "@veilgate/protocol";
import { authCircuitIds } from "@veilgate/protocol/internal/iden3";
import type { Address } from "viem";
import { developmentKey, type LocalChain } from "../chain/local-chain.js";
import { localNetworksSetting } from "../identity/local-network.js";
import { developmentVerificationKey } from "../simulator/development-keys.js";
import { simulateTransition } from "../simulator/state-transition.js";
import { listen } from "../system/listen.js";
import { developmentSecretFor, PUBLISHER } from "./issuer-keys.js";

export interface LocalIssuerOptions {
  chain: LocalChain;
  state: Address;
  contextFolders: string[];
  /** The folder of the official stateTransition circuit. Without one, transitions are simulated. */
  circuits: string | undefined;
  /** The development keys of the query circuits that the wallet simulates. */
  simulatedKeys: Record<string, object>;
  /** For an empty PGlite database. */
  cache: string;
  /** By default 3001, or a free one. */
  port: number | undefined;
  /** Where wallets reach it, if not on loopback. */
  publicUrl?: string | undefined;
  /** More of its settings. Those that tie it to this stack can't be changed. */
  settings: Record<string, string | undefined>;
  onLog?: ((line: string) => void) | undefined;
  /** In milliseconds. */
  clock(): number;
  /** Where it keeps its database and its secret. Without a folder it keeps nothing. */
  folder?: string | undefined;
}

export interface LocalIssuer {
  url: string;
  /** `user:password`, new for each run. */
  auth: string;
  client: IssuerClient;
  /** Starts it again on the same port and database, since it reads its pinned contexts only as it starts. */
  restart(contextFolders: string[]): Promise<void>;
  stop(): Promise<void>;
}

/** The real issuer, on PGlite. */
export async function startLocalIssuer(options: LocalIssuerOptions): Promise<LocalIssuer> {
  const { chain, circuits } = options;
  const probe = await listen(() => undefined, { part: "the issuer", port: options.port, usual: 3001 });
  await probe.stop();
  await chain.account(PUBLISHER);
  const folder = options.folder ?? (await mkdtemp(path.join(tmpdir(), "veilgate-issuer-")));
  const clean = async (): Promise<void> => {
    if (!options.folder) await rm(folder, { recursive: true, force: true });
  };
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const secretFile = path.join(folder, "secret");
  if (!existsSync(secretFile)) await writeFile(secretFile, randomBytes(32).toString("hex"), { mode: 0o600 });
  const keysFile = path.join(folder, "development-keys.json");
  await writeFile(
    keysFile,
    JSON.stringify({
      ...options.simulatedKeys,
      ...Object.fromEntries(authCircuitIds.map((id) => [id, developmentVerificationKey(id)])),
    }),
  );

  const auth = `developer:${randomBytes(16).toString("hex")}`;
  const env = {
    LOG_LEVEL: "warn",
    // Every caller has one address.
    VEILGATE_REQUESTS_PER_MINUTE: "0",
    VEILGATE_SESSIONS_PER_MINUTE: "0",
    // Its check is free.
    VEILGATE_CHECKS_PER_DAY: "0",
    ...options.settings,
    // A shell may have these for another program, and development keys must stay on this machine.
    NODE_ENV: "development",
    HOST: "127.0.0.1",
    PORT: String(probe.port),
    DATABASE_URL: undefined,
    VEILGATE_PUBLIC_URL: options.publicUrl,
    VEILGATE_KEY_STORE: "local",
    VEILGATE_DATA_DIR: folder,
    VEILGATE_SECRET: await readFile(secretFile, "utf8"),
    VEILGATE_ISSUER_AUTH: auth,
    VEILGATE_NETWORKS: localNetworksSetting(chain.url, options.state),
    VEILGATE_DEVELOPMENT_KEYS: keysFile,
    VEILGATE_PUBLISHER_KEY: developmentKey(PUBLISHER),
    VEILGATE_CIRCUITS_DIR: circuits,
  };
  const start = (contextFolders: string[]): Promise<Issuer> =>
    startIssuer(env, {
      cache: options.cache,
      clock: options.clock,
      log: { write: (line) => options.onLog?.(line) },
      development: {
        contextFolders,
        secretFor: developmentSecretFor,
        fund: chain.accountOf,
        proveTransition: circuits ? undefined : async (inputs) => simulateTransition(inputs),
      },
    });
  try {
    let running = start(options.contextFolders);
    const { url } = await running;
    const halt = (): Promise<void> =>
      running.then(
        ({ stop }) => stop(),
        () => undefined,
      );
    let isStopped = false;
    return {
      url,
      auth,
      client: createIssuerClient(url, { auth }),
      async restart(contextFolders): Promise<void> {
        if (isStopped) return;
        running = halt().then(() => start(contextFolders));
        await running;
      },
      stop(): Promise<void> {
        isStopped = true;
        return halt().finally(clean);
      },
    };
  } catch (error) {
    await clean();
    // Another program can take the port between the probe and the start.
    if (error instanceof VeilgateError && error.code === "PORT_BUSY" && !options.port)
      return startLocalIssuer({ ...options, port: 0 });
    throw error;
  }
}
