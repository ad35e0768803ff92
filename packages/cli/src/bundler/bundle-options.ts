import { needsVerifier } from "@veilgate/policy/internal";
import { VeilgateError } from "@veilgate/protocol";
import { type BuildOptions, formatMessages, type Message } from "esbuild";

export interface BackendSource {
  root: string;
  entry: string;
  policyFile: string;
}

/** CommonJS dependencies ask for Node's own modules through `require`, which an ES module lacks. */
const REQUIRE = "const require = process.getBuiltinModule('module').createRequire(import.meta.url);";

export const MACHINE_BUNDLE: BuildOptions = {
  bundle: true,
  platform: "node",
  format: "esm",
  target: "node20",
  banner: { js: REQUIRE },
  logLevel: "silent",
};

/** How a backend is bundled, for the local stack and for its machine alike. Types are not checked. */
export async function bundleOptions({ root, entry, policyFile }: BackendSource): Promise<BuildOptions> {
  return {
    ...MACHINE_BUNDLE,
    absWorkingDir: root,
    entryPoints: [entry],
    define: { "process.env.VEILGATE_MACHINE_ROUTE": `"${await needsVerifier(policyFile)}"` },
  };
}

export async function explainErrors(errors: Message[]): Promise<VeilgateError> {
  const messages = (await formatMessages(errors, { kind: "error", color: false })).join("").trimEnd();
  const lacksPackage = errors.some(({ text }) => /^Could not resolve "[^./]/.test(text));
  return new VeilgateError("BACKEND_FAILED", `The backend does not compile.\n${messages}`, {
    hint: lacksPackage ? 'Has "npm install" been run?' : undefined,
  });
}
