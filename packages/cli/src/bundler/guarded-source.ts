import { mkdtemp, readFile, realpath, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { saveGuardedBackend } from "@veilgate/devnet/internal/guarded-backend";
import type { Bundle, SourceBackend } from "@veilgate/devnet/internal/project-stack";
import { readGuardRules } from "@veilgate/policy/internal";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { build } from "esbuild";
import { listBackendFiles } from "./backend-files.js";
import { explainErrors } from "./bundle-options.js";
import { guardOptions } from "./guard-options.js";

export interface GuardedSource {
  root: string;
  /** The backend's files. */
  folder: string;
  command: string[];
  policyFile: string;
}

const POLL_MS = 250;

/** Puts a folder of any language behind the guard that `veilgate build` would write. */
export async function openGuardedSource(source: GuardedSource): Promise<SourceBackend> {
  const { folder, command, policyFile } = source;
  const readPolicy = (): Promise<string> => readFile(policyFile, "hex").catch(reasonOf);
  const readStamp = async (): Promise<string> =>
    JSON.stringify([await readPolicy(), await listBackendFiles(folder).catch(reasonOf)]);

  let stamp = await readStamp();
  let [policy, guard] = [await readPolicy(), await bundleGuard(source)];
  const versions = await realpath(await mkdtemp(path.join(tmpdir(), "veilgate-backend-")));
  let isStopped = false;
  let saving: Promise<unknown> | undefined;

  async function save(): Promise<Bundle> {
    const files = [];
    for (const { name, mode } of await listBackendFiles(folder))
      files.push({ name, mode, contents: await readFile(path.join(folder, name)) });
    return { file: await saveGuardedBackend(versions, { guard, command, files }), sources: [] };
  }

  async function saveEdit(): Promise<Bundle> {
    const edited = await readPolicy();
    // The stack itself shows a mistake in the policy file, and goes on with the last good one.
    if (edited !== policy) [policy, guard] = [edited, await bundleGuard(source).catch(() => guard)];
    return save();
  }

  async function follow(first: Bundle, onChange: Parameters<SourceBackend["watch"]>[0]): Promise<void> {
    let last: string | undefined = first.file;
    for (let seen = stamp; ; await sleep(POLL_MS, undefined, { ref: false })) {
      const before = seen;
      seen = await readStamp();
      if (isStopped) return;
      // An editor or a compiler may write in several steps, so the files must first stand still.
      if (seen === stamp || seen !== before) continue;
      stamp = seen;
      const next = saveEdit().catch(explain);
      saving = next;
      const outcome = await next;
      const file = outcome instanceof Error ? undefined : outcome.file;
      if (isStopped || (file && file === last)) continue;
      last = file;
      await onChange(outcome);
    }
  }

  async function stop(): Promise<void> {
    isStopped = true;
    await saving;
    await rm(versions, { recursive: true, force: true });
  }

  try {
    const first = await save();
    return { first, stop, watch: async (onChange) => void follow(first, onChange) };
  } catch (error) {
    await stop();
    throw explain(error);
  }
}

async function bundleGuard({ root, policyFile }: GuardedSource): Promise<Uint8Array> {
  if (!(await readGuardRules(policyFile))) {
    throw new VeilgateError(
      "SETTING_INVALID",
      `${policyFile} has no guard, so no input could reach the backend.`,
      {
        hint: 'Add the rules, such as "guard: { otherwise: POLICY }", which asks every input for that policy.',
      },
    );
  }
  const { outputFiles } = await build({ ...guardOptions({ root, policyFile }), write: false }).catch(
    async (failure) => {
      throw failure.errors ? await explainErrors(failure.errors) : failure;
    },
  );
  return Buffer.concat(outputFiles.map(({ contents }) => contents));
}

function explain(cause: unknown): VeilgateError {
  if (cause instanceof VeilgateError) return cause;
  return new VeilgateError("BACKEND_FAILED", `The backend's folder can't be read: ${reasonOf(cause)}`, {
    cause,
    hint: "With a command, veilgate.backend in package.json names the folder in which that runs.",
  });
}
