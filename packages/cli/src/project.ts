import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { type LocalStack, type LocalStackOptions, type StackInfo, startLocalStack } from "@veilgate/devnet";
import { ensureProvingKeys } from "@veilgate/devnet/internal/proving-keys";
import { findPolicyFile } from "@veilgate/policy";
import { VeilgateError } from "@veilgate/protocol";
import { projectRoot } from "./folders.js";
import { reloadOnChange } from "./live/reload-backend.js";
import { openSourceBackend } from "./live/source-backend.js";
import { openVitePage } from "./live/vite-page.js";
import { type GatewayPlace, startLocalGateway } from "./local-gateway.js";
import { readProjectSettings } from "./project-settings.js";
import { printable, progress, showLogLine } from "./terminal.js";

export interface ProjectOptions {
  policy?: string;
  backend?: string;
  contexts?: string[];
  guard?: string;
  simulate?: boolean;
}

export interface StackExtras
  extends Pick<
    LocalStackOptions,
    "ports" | "signal" | "verifier" | "finalityDelay" | "epochLength" | "publicUrl"
  > {
  gateway: GatewayPlace;
  /** Serves the project's Vite page, and reloads its backend as the source changes. */
  live?: boolean;
}

export type ProjectInfo = StackInfo & { gateway: string };

export interface ProjectStack extends LocalStack {
  info: ProjectInfo;
  /** The project's files that the backend was bundled from, unless it came as a bundle. */
  backendSources: string[] | undefined;
}

/** Starts a local stack and its gateway, on the project's policy file, backend and frontend. */
export async function startProjectStack(
  options: ProjectOptions,
  { gateway: place, live, ...extra }: StackExtras,
): Promise<ProjectStack> {
  const root = projectRoot();
  const settings = readProjectSettings(root);
  const parts: { stop(): Promise<void> }[] = [];
  const keep = <Part extends (typeof parts)[number]>(part: Part): Part => {
    parts.push(part);
    return part;
  };
  const stop = async (): Promise<void> => {
    const part = parts.pop();
    await part?.stop().finally(stop);
  };
  try {
    const policyFile = options.policy ?? path.relative(process.cwd(), await findPolicyFile(root));
    const backend = findBackend(
      root,
      options.backend ?? (settings.backend && path.resolve(root, settings.backend)),
    );
    const isSource = options.backend === undefined && settings.backend !== undefined;
    const source =
      isSource || /\.[cm]?ts$/.test(backend)
        ? keep(await openSourceBackend({ root, entry: backend, policyFile }))
        : undefined;
    const page =
      live && settings.frontend ? keep(await openVitePage(path.resolve(root, settings.frontend))) : undefined;
    const stack = keep(
      await startLocalStack({
        ...extra,
        policyFile,
        policy: options.guard,
        simulate: options.simulate,
        backend: source?.first.file ?? backend,
        frontend: page?.serve ?? findStaticPage(root),
        contextFolders: options.contexts,
        variables: process.env,
        provingKeys: await ensureProvingKeys({ onFetch: progress, signal: extra.signal }),
        onProgress: progress,
        onWarning: (warning) => console.error(`Warning: ${printable(warning)}`),
        // Not AWS's or Vault's, which a shell has for other programs.
        issuerSettings: Object.fromEntries(
          Object.entries(process.env).filter(([name]) => /^VEILGATE_|^LOG_LEVEL$/.test(name)),
        ),
        onIssuerLog: showLogLine,
        onBackendLog: (line) => console.error(`[backend] ${printable(line)}`),
      }),
    );
    progress("Starting the gateway");
    const gateway = keep(await startLocalGateway(stack, place));
    stack.announceGateway(gateway.url);
    if (live && source) await reloadOnChange(source, stack);
    return {
      ...stack,
      info: { ...stack.info, gateway: gateway.url },
      backendSources: source?.first.sources,
      stop,
    };
  } catch (error) {
    await stop();
    throw error;
  }
}

function findStaticPage(root: string): string {
  const own = path.join(root, "frontend/out");
  return existsSync(own) ? own : sampleFile("frontend", "out");
}

function findBackend(root: string, named: string | undefined): string {
  if (named === undefined && !existsSync(path.join(root, "backend"))) {
    console.error("This project has no backend/, so Veilgate's sample backend runs.");
    return sampleFile("backend", "dist/index.js");
  }
  const bundle = path.resolve(named ?? path.join(root, "backend/dist/index.js"));
  if (statSync(bundle, { throwIfNoEntry: false })?.isFile()) return bundle;
  throw new VeilgateError("SETTING_INVALID", `There is no backend bundle at ${bundle}.`, {
    hint: "Build it, or name it or its source with --backend, or as veilgate.backend in package.json.",
  });
}

function sampleFile(room: string, file: string): string {
  return path.join(createRequire(import.meta.url).resolve(`@veilgate/${room}/package.json`), "..", file);
}
