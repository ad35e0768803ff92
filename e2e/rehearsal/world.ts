import { writeFile } from "node:fs/promises";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createRollupClient } from "@veilgate/protocol";
import { afterAll, beforeAll, expect, vi } from "vitest";
import { start } from "../support/command.js";
import { runCommand } from "../support/in-process.js";
import { AGE, createProject } from "../support/projects.js";
import { checkout } from "../support/stack.js";
import { anyPorts, readStack } from "../support/up.js";

export const DAY = 86_400;
/** It skips the checkout's look for stale builds. */
export const VEILGATE = path.join(checkout, "packages/cli/bin/veilgate.js");
export const UP = ["up", "--keep", "--simulate", "--guard=adult", ...anyPorts];

const ofAge = (years: number) => ({
  allowedIssuers: ["${VEILGATE_ISSUER_DID}"],
  ...AGE,
  credentialSubject: { birthday: { $minAge: years } },
});

/** One policy on each route. `adult` is the deploy guide's. */
export function policyFile(memberAge = 18, more = {}) {
  const member = { validFor: "400d", followCredential: true, onePerPerson: true };
  return {
    name: "The Club",
    policies: {
      adult: { validFor: "1d", queries: [{ route: "offChain", query: ofAge(18) }] },
      member: { ...member, queries: [{ route: "offChain", query: ofAge(memberAge) }] },
      chain: { validFor: "1d", queries: [{ route: "onChain", query: ofAge(18) }] },
      machine: { validFor: "1d", route: "machine", queries: [{ query: ofAge(18) }] },
      ...more,
    },
  };
}

/** One `veilgate up --keep`, for tests that run in order. */
export function useRehearsal() {
  const admittedAt: Record<string, number> = {};
  const world = {
    folder: "",
    up: undefined as unknown as ReturnType<typeof start>,
    stack: () => readStack(world.folder),
    run: (...args: string[]) => runCommand(world.folder, args),
    async startUp() {
      world.up = start(process.execPath, [VEILGATE, ...UP], world.folder);
      await world.up.ready();
    },
    async succeed(...args: string[]) {
      const { code, stdout, stderr } = await world.run(...args);
      expect(code, stdout + stderr + world.up.output.stderr).toBe(0);
      return stdout;
    },
    json: async (...args: string[]) => JSON.parse(await world.succeed(...args, "--json")),
    issue: (holder: string, birthday: string, ...flags: string[]) =>
      world.json(
        "wallet",
        "issue",
        `--holder=${holder}`,
        `--type=${AGE.type}`,
        `--set=birthday=${birthday}`,
        ...flags,
      ),
    /** Proves a policy on its route, and gives "admitted" or the error's code. */
    async admit(holder: string, policy: string) {
      // Proofs are dated in seconds, and only a newer one counts.
      await sleep(Math.max(0, (admittedAt[holder] ?? 0) + 1000 - Date.now()));
      const link = (await world.stack()).links[policy]?.deepLink;
      const steps = [...(link ? [["scan", link]] : []), ...(policy === "machine" ? [] : [["admit", policy]])];
      for (const step of steps) {
        const { code, stderr } = await world.run("wallet", ...step, `--holder=${holder}`);
        if (code !== 0) return /Error \((\w+)\)/.exec(stderr)?.[1] ?? stderr;
      }
      admittedAt[holder] = Date.now();
      return "admitted";
    },
    /** By address, when each admission under a policy ends. */
    async admissions(policy: string) {
      const { admissions } = await world.json("whitelist", "list", `--policy=${policy}`);
      return Object.fromEntries(admissions.map(({ address, expiresAt }) => [address, expiresAt]));
    },
    rollup: async () => createRollupClient(await world.stack(), { pollingInterval: 50 }),
    write: (file: object | string) =>
      writeFile(
        path.join(world.folder, "veilgate.yaml"),
        typeof file === "string" ? file : JSON.stringify(file, null, 1),
      ),
    /** Saves the policy file, and gives what `up` says of it. */
    async save(file: object | string) {
      const seen = world.up.output.stderr.length;
      await world.write(file);
      const said = () => world.up.output.stderr.slice(seen);
      await vi.waitFor(() => expect(said()).toMatch(/Applied the policy file|last good policy file/), 60_000);
      return said();
    },
  };
  beforeAll(async () => {
    world.folder = await createProject(policyFile());
    await world.startUp();
  });
  // It writes to its folder as it stops, so it must stop before that is removed.
  afterAll(() => world.up?.stop());
  return world;
}

export type Rehearsal = ReturnType<typeof useRehearsal>;
