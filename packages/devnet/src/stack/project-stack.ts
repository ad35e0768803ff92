import { randomBytes } from "node:crypto";
import type { CompiledProject, VeilgateError } from "@veilgate/protocol";
import { ensureProvingKeys } from "../proving-keys/index.js";
import type { PolicyChange } from "../rehearsal/live-policy.js";
import { readPolicySources, watchProject } from "../rehearsal/watch.js";
import type { DevelopmentClient } from "./development-client.js";
import { startLocalGateway } from "./local-gateway.js";
import { startLocalStack } from "./local-stack.js";
import { findBackend, findStaticPage } from "./project-files.js";
import { trackRunningParts } from "./running-parts.js";
import type { LocalStack, LocalStackOptions, StackInfo } from "./stack-types.js";
import { openVitePage } from "./vite-page.js";

export interface Bundle {
  file: string;
  /** The project's own files in it. */
  sources: string[];
}

export interface SourceBackend {
  first: Bundle;
  /** Calls back after each edit that changes the bundle or breaks it. A build waits for the call before it. */
  watch(onChange: (outcome: Bundle | VeilgateError) => Promise<void>): Promise<void>;
  stop(): Promise<void>;
}

export type Reload = Awaited<ReturnType<LocalStack["reloadBackend"]>>;

type Derived = "backend" | "frontend" | "provingKeys" | "variables" | "issuerSettings" | "onIssuerLog";

export interface ProjectStackOptions extends Omit<LocalStackOptions, Derived> {
  /** The project's folder. */
  root: string;
  /** The user's environment. It has the policy file's variables, and more settings for the gateway and the issuer. */
  env: Record<string, string | undefined>;
  /** The backend's bundle. By default `backend/dist/index.js`. */
  backend?: string | undefined;
  /** In place of `backend`. It is passed in, so that the stack runs what `veilgate build` makes for the machine. */
  bundler?: (() => Promise<SourceBackend>) | undefined;
  /** With this, the stack follows edits of the backend's source. After an error, the last good backend goes on. */
  onReload?: ((outcome: Reload | Error) => void) | undefined;
  /** With this, the stack applies each save of the policy file. After an error, the last good policies stay. */
  onPolicy?: ((outcome: PolicyChange | Error) => void) | undefined;
  /** Is told when `info` has changed with the policies. */
  onInfo?: ((info: ProjectInfo) => Promise<void>) | undefined;
  /** The root of a Vite page, which is served in place of `frontend/out`. */
  vitePage?: string | undefined;
  ports?: LocalStackOptions["ports"] & { gateway?: number | undefined };
  /** Where the gateway keeps its database. Without a folder it keeps nothing. A kept stack has its own. */
  gatewayFolder?: string | undefined;
  /** Takes each line of the gateway's and the issuer's logs, as JSON. */
  onServiceLog(line: string): void;
  /** Is told when the stack falls back on the sample backend, or on a gateway that keeps nothing. */
  onNotice(text: string): void;
}

export type ProjectInfo = StackInfo & {
  gateway: string;
  /** The gateway's `VEILGATE_ADMIN_KEY`: the user's own, or else a new one for each run. */
  gatewayAdminKey: string;
  /** Missing if no policy was wholly off chain at the start. */
  oidc?: DevelopmentClient | undefined;
};

export interface ProjectStack extends LocalStack {
  info: ProjectInfo;
  /** The project's files that the backend was bundled from, unless it came as a bundle. */
  backendSources: string[] | undefined;
}

/** Starts all that `veilgate up` runs: the local stack and its gateway, on a project's backend and page. */
export async function startProjectStack(options: ProjectStackOptions): Promise<ProjectStack> {
  const { root, env, signal, onProgress, onServiceLog, onNotice } = options;
  const { keep, stop } = trackRunningParts(signal);
  try {
    const { policyFile, onPolicy } = options;
    const sources = await readPolicySources(policyFile);
    const source = options.bundler && keep(await options.bundler());
    const backend = source?.first.file ?? findBackend(root, options.backend, onNotice);
    const page = options.vitePage ? keep(await openVitePage(options.vitePage)) : undefined;
    const stack = keep(
      await startLocalStack({
        ...options,
        backend,
        frontend: page?.serve ?? findStaticPage(root),
        variables: env,
        provingKeys: await ensureProvingKeys({ onFetch: onProgress, signal }),
        // The issuer isn't given AWS's or Vault's settings, which a shell has for other programs.
        issuerSettings: Object.fromEntries(
          Object.entries(env).filter(([name]) => /^VEILGATE_|^LOG_LEVEL$/.test(name)),
        ),
        onIssuerLog: onServiceLog,
      }),
    );
    onProgress?.("Starting the gateway");
    const gatewayAdminKey = env.VEILGATE_ADMIN_KEY?.trim() || randomBytes(32).toString("hex");
    const gateway = keep(
      await startLocalGateway(stack, {
        port: options.ports?.gateway,
        folder: stack.internals.gatewayFolder ?? options.gatewayFolder,
        env: { ...env, VEILGATE_ADMIN_KEY: gatewayAdminKey },
        onLog: onServiceLog,
        onNotice,
      }),
    );
    stack.announceGateway(gateway.url);
    const { onReload } = options;
    if (source && onReload) {
      await source.watch(async (outcome) =>
        outcome instanceof Error
          ? onReload(outcome)
          : stack.reloadBackend(outcome.file).then(onReload, onReload),
      );
    }
    const info = Object.assign(stack.info, { gateway: gateway.url, gatewayAdminKey, oidc: gateway.oidc });
    stack.internals.policyUsers.add(async () => () => options.onInfo?.(info));
    if (onPolicy) keep(watchProject(stack, { policyFile, sources, onPolicy }));
    return {
      ...stack,
      get project(): CompiledProject {
        return stack.project;
      },
      info,
      backendSources: source?.first.sources,
      stop,
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
