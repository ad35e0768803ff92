import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import type { GuardChoice } from "@veilgate/policy/internal";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { decodeText } from "@veilgate/protocol/internal/text";
import { z } from "zod";

const demoSchema = z.strictObject({
  /** A signature as `guardCall` takes it. */
  action: z.string().optional(),
  args: z.array(z.unknown()).optional(),
  /** For `guard`: the whole input, as hex or text. */
  payload: z.string().optional(),
});

const settingsSchema = z.strictObject({
  /** The entry of the backend's source, or with `command` its folder. */
  backend: z.string().min(1).optional(),
  /** Starts a backend of any language, behind the guard. */
  command: z
    .array(z.string().min(1), 'expected a list of words, such as ["python3", "dapp.py"]')
    .min(1)
    .optional(),
  /** The root of a Vite page. */
  frontend: z.string().min(1).optional(),
  /** The policy that the backend and the page use. */
  guard: z.string().min(1).optional(),
  demo: demoSchema.optional(),
});

export type DemoSettings = z.output<typeof demoSchema>;
export type ProjectSettings = z.output<typeof settingsSchema>;

/** The `veilgate` key of the project's package.json, which says where its source is. */
export function readProjectSettings(root: string): ProjectSettings {
  const file = path.join(root, "package.json");
  if (!existsSync(file)) return {};
  const { data, error } = z.object({ veilgate: settingsSchema.default({}) }).safeParse(readJson(file));
  if (data) return data.veilgate;
  const field = error.issues[0]?.path.join(".");
  throw new VeilgateError("SETTING_INVALID", `In ${file}, ${field}: ${error.issues[0]?.message}.`, {
    field,
    hint: '"veilgate" takes backend, command, frontend, guard and demo, and "demo" takes action and args, or payload.',
  });
}

/** What package.json says of the guarding policy. Its `guard` speaks only of the project's own policy file. */
export function readGuardChoice(root: string, policyFile: string | undefined): GuardChoice {
  const { guard, backend, command } = readProjectSettings(root);
  const isOwnFile = policyFile === undefined || path.relative(root, policyFile).startsWith("veilgate.");
  return { policy: isOwnFile ? guard : undefined, mustName: (backend ?? command) !== undefined };
}

function readJson(file: string): unknown {
  try {
    return JSON.parse(decodeText(readFileSync(file)));
  } catch (cause) {
    throw new VeilgateError("SETTING_INVALID", `${file} is not JSON: ${reasonOf(cause)}`, { cause });
  }
}
