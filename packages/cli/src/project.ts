import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { type LocalStack, type LocalStackOptions, type StackInfo, startLocalStack } from "@veilgate/devnet";
import { ensureProvingKeys } from "@veilgate/devnet/proving-keys";
import { findPolicyFile } from "@veilgate/policy";
import { VeilgateError } from "@veilgate/protocol";
import { projectRoot } from "./folders.js";
import { type GatewayPlace, startLocalGateway } from "./local-gateway.js";
import { printable, progress } from "./terminal.js";

export interface ProjectOptions {
  policy?: string;
  backend?: string;
  contexts?: string[];
}

export interface StackExtras extends Pick<LocalStackOptions, "ports" | "signal" | "simulate" | "verifier"> {
  gateway: GatewayPlace;
}

export type ProjectInfo = StackInfo & { gateway: string };

export interface ProjectStack extends LocalStack {
  info: ProjectInfo;
}

/** Starts a local stack and its gateway, on the project's policy file, backend and frontend. */
export async function startProjectStack(
  options: ProjectOptions,
  { gateway: place, ...extra }: StackExtras,
): Promise<ProjectStack> {
  const root = projectRoot();
  const ownFrontend = path.join(root, "frontend/out");
  const stack = await startLocalStack({
    ...extra,
    policyFile: options.policy ?? path.relative(process.cwd(), await findPolicyFile(root)),
    backend: findBackend(root, options.backend),
    frontend: existsSync(ownFrontend) ? ownFrontend : sampleFile("frontend", "out"),
    contextFolders: options.contexts,
    variables: process.env,
    provingKeys: await ensureProvingKeys({ onFetch: progress, signal: extra.signal }),
    onProgress: progress,
    onWarning: (warning) => console.error(`Warning: ${printable(warning)}`),
    onBackendLog: (line) => console.error(`[backend] ${printable(line)}`),
  });
  try {
    progress("Starting the gateway");
    const gateway = await startLocalGateway(stack, place);
    const info = { ...stack.info, gateway: gateway.url };
    return { ...stack, info, stop: () => gateway.stop().finally(stack.stop) };
  } catch (error) {
    await stack.stop();
    throw error;
  }
}

function findBackend(root: string, named: string | undefined): string {
  if (named === undefined && !existsSync(path.join(root, "backend"))) {
    console.error("This project has no backend/, so Veilgate's sample backend runs.");
    return sampleFile("backend", "dist/index.js");
  }
  const bundle = path.resolve(named ?? path.join(root, "backend/dist/index.js"));
  if (statSync(bundle, { throwIfNoEntry: false })?.isFile()) return bundle;
  throw new VeilgateError("SETTING_INVALID", `There is no backend bundle at ${bundle}.`, {
    hint: "Build it, or name it with --backend.",
  });
}

function sampleFile(room: string, file: string): string {
  return path.join(createRequire(import.meta.url).resolve(`@veilgate/${room}/package.json`), "..", file);
}
