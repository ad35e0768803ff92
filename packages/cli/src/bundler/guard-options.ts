import { fileURLToPath } from "node:url";
import { needsVerifier, readGuardRules } from "@veilgate/policy/internal";
import { VeilgateError } from "@veilgate/protocol";
import type { BuildOptions, OnLoadResult, Plugin } from "esbuild";
import { type BackendSource, MACHINE_BUNDLE } from "./bundle-options.js";

const ENTRY = "veilgate-guard";

/**
 * How the guard is bundled, with a project's rules built in, for the local stack and for its machine alike. It is the
 * command's own copy of the guard, so a project needs no dependency for it.
 */
export function guardOptions({ root, policyFile }: Omit<BackendSource, "entry">): BuildOptions {
  const plugin: Plugin = {
    name: ENTRY,
    setup(build): void {
      build.onResolve({ filter: /^veilgate-guard$/ }, () => ({ path: ENTRY, namespace: ENTRY }));
      build.onLoad({ filter: /^/, namespace: ENTRY }, async () => ({
        ...(await writeEntry(policyFile).catch(toErrors)),
        resolveDir: fileURLToPath(new URL(".", import.meta.url)),
        watchFiles: [policyFile],
      }));
    },
  };
  return { ...MACHINE_BUNDLE, absWorkingDir: root, entryPoints: [ENTRY], plugins: [plugin] };
}

async function writeEntry(policyFile: string): Promise<OnLoadResult> {
  const rules = await readGuardRules(policyFile);
  if (!rules)
    return { errors: [{ text: `${policyFile} has no "guard" key, so every input would be refused.` }] };
  const verifier = (await needsVerifier(policyFile)) ? "await createVerifier()" : "undefined";
  const lines = [
    "#!/usr/bin/env node",
    'import { main } from "@veilgate/guard/internal";',
    'import { createVerifier } from "@veilgate/guard/internal/verifier";',
    `await main(process.argv.slice(2), async () => ({ rules: ${JSON.stringify(rules)}, verifier: ${verifier} }));`,
  ];
  return { contents: lines.join("\n") };
}

function toErrors(error: unknown): OnLoadResult {
  if (!(error instanceof VeilgateError)) throw error;
  const { file, line = 1, message, hint } = error;
  return { errors: [{ text: `${file}:${line}: ${message}`, notes: hint ? [{ text: hint }] : [] }] };
}
