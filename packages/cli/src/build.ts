import path from "node:path";
import { findPolicyFile } from "@veilgate/policy";
import { VeilgateError } from "@veilgate/protocol";
import * as esbuild from "esbuild";
import { bundleOptions, explainErrors } from "./bundler/bundle-options.js";
import { projectRoot } from "./folders.js";
import { readProjectSettings } from "./project-settings.js";

/** Writes the bundle that a project's machine runs. */
export async function build(): Promise<void> {
  const root = projectRoot();
  const policyFile = await findPolicyFile(root);
  const { backend } = readProjectSettings(root);
  if (backend === undefined) {
    throw new VeilgateError("SETTING_INVALID", "package.json doesn't say where the backend's source is.", {
      hint: 'Add "veilgate": { "backend": "backend/src/index.ts" }.',
    });
  }
  const outfile = path.join(root, "backend/dist/index.js");
  const options = await bundleOptions({ root, entry: path.resolve(root, backend), policyFile });
  await esbuild.build({ ...options, outfile }).catch(async (failure) => {
    throw failure.errors ? await explainErrors(failure.errors) : failure;
  });
  console.log(`Wrote ${outfile}.`);
}
