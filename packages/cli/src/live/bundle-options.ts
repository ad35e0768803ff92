import { readFile } from "node:fs/promises";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { type BuildOptions, formatMessages, type Message } from "esbuild";

export interface BackendSource {
  root: string;
  entry: string;
  policyFile: string;
}

/** CommonJS dependencies ask for Node's own modules through `require`, which an ES module lacks. */
const REQUIRE = "const require = process.getBuiltinModule('module').createRequire(import.meta.url);";

/** How a backend is bundled, for the local stack and for its machine alike. Types are not checked. */
export async function bundleOptions({ root, entry, policyFile }: BackendSource): Promise<BuildOptions> {
  const policies = await readFile(policyFile, "latin1").catch((cause) => {
    throw new VeilgateError("POLICY_FILE_UNREADABLE", `Could not read ${policyFile}: ${reasonOf(cause)}.`, {
      cause,
    });
  });
  return {
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    platform: "node",
    format: "esm",
    target: "node20",
    banner: { js: REQUIRE },
    define: { "process.env.VEILGATE_MACHINE_ROUTE": `"${mayUseMachineRoute(policies)}"` },
    logLevel: "silent",
  };
}

/**
 * Goes by the text, since an image's build has none of the variables that compiling a policy needs. In doubt it says
 * yes: a needless verifier costs only room.
 */
export function mayUseMachineRoute(policies: string): boolean {
  // UTF-16 has a zero byte beside each ASCII one.
  const text = policies.replaceAll("\0", "").replace(/^\s*#.*/gm, "");
  return /\broute["']?\s*:(?!\s*["']?(?:on|off)Chain\b)/.test(text);
}

export async function explainErrors(errors: Message[]): Promise<VeilgateError> {
  const messages = (await formatMessages(errors, { kind: "error", color: false })).join("").trimEnd();
  const lacksPackage = errors.some(({ text }) => /^Could not resolve "[^./]/.test(text));
  return new VeilgateError("BACKEND_FAILED", `The backend does not compile.\n${messages}`, {
    hint: lacksPackage ? 'Has "npm install" been run?' : undefined,
  });
}
