import path from "node:path";
import { findPolicyFile } from "@veilgate/policy";
import { readGuardRules } from "@veilgate/policy/internal";
import { VeilgateError } from "@veilgate/protocol";
import * as esbuild from "esbuild";
import { bundleOptions, explainErrors } from "./bundler/bundle-options.js";
import { guardOptions } from "./bundler/guard-options.js";
import { projectRoot } from "./folders.js";
import { readProjectSettings } from "./project-settings.js";

/** Writes the bundle that a project's machine runs: the guard if the policy file has rules for it, or else the backend. */
export async function build(): Promise<void> {
  const root = projectRoot();
  const policyFile = await findPolicyFile(root);
  const { backend, command } = readProjectSettings(root);
  if (command || (await readGuardRules(policyFile)))
    return write(guardOptions({ root, policyFile }), path.join(root, "backend/dist/veilgate-guard.mjs"));
  if (backend === undefined) {
    throw new VeilgateError("SETTING_INVALID", "package.json doesn't say where the backend's source is.", {
      hint: 'Add "veilgate": { "backend": "backend/src/index.ts" }. For another language, add "guard" to the policy file.',
    });
  }
  const options = await bundleOptions({ root, entry: path.resolve(root, backend), policyFile });
  await write(options, path.join(root, "backend/dist/index.js"));
}

async function write(options: esbuild.BuildOptions, outfile: string): Promise<void> {
  await esbuild.build({ ...options, outfile }).catch(async (failure) => {
    throw failure.errors ? await explainErrors(failure.errors) : failure;
  });
  console.log(`Wrote ${outfile}.`);
}
