import { writeFile } from "node:fs/promises";
import path from "node:path";
import { writeStackFile } from "../../packages/cli/dist/stack-file.js";
import type { useChainWorld } from "../support/chain-world.js";
import { runCommand } from "../support/in-process.js";
import { AGE, createProject } from "../support/projects.js";

export type World = ReturnType<typeof useChainWorld>;

/** Nothing listens on this port of loopback. */
export const DEAD_URL = "http://127.0.0.1:1";

/** A project whose commands take a world's stack for the running local one. `changes` go into its stack.json. */
export async function openProject(world: World, changes: object = {}) {
  const folder = await createProject();
  await writeStackFile(folder, { ...world.stack.info, ...changes });

  /** The exit code, and then all that the command printed. */
  async function run(args: string[], env = {}) {
    const { code, stdout, stderr } = await runCommand(folder, args, env);
    return `${code} ${stdout}${stderr}`;
  }

  /** Writes a file with this one policy, or without it, and syncs only that name. */
  async function sync(name: string, policy: object | undefined, ...flags: string[]) {
    const query = { allowedIssuers: [world.stack.info.issuerDid], ...AGE };
    const policies = {
      [policy ? name : "other"]: { validFor: "90d", queries: [{ route: "offChain", query }], ...policy },
    };
    await writeFile(path.join(folder, "veilgate.yaml"), JSON.stringify({ name: "Club", policies }));
    return run(["sync", name, ...flags]);
  }

  return { folder, run, sync };
}

export type Project = Awaited<ReturnType<typeof openProject>>;
