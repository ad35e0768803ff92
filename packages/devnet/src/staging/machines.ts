import { existsSync } from "node:fs";
import { cp, mkdir, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { concat, type Hex, isAddress, keccak256, toBytes } from "viem";
import { writeWhole } from "../keep/write-whole.js";
import type { BackendOptions } from "../node/backend-host.js";
import { isGuarded, MANIFEST } from "../node/guarded-backend.js";

type Environment = Record<string, string | undefined>;

/**
 * Stands in for `cartesi build && cartesi hash`. It takes the same variables, and keeps its own copy of the bundle and of
 * the snapshot, so that later edits don't reach an application that is deployed.
 */
export async function buildMachine(
  machines: string,
  { root, bundle, env }: { root: string; bundle: string; env: Environment },
): Promise<Hex> {
  const [gate = "", policy, snapshotFile] = ["GATE_ADDRESS", "POLICY", "SNAPSHOT"].map((name) =>
    env[`VEILGATE_${name}`]?.trim(),
  );
  if (!isAddress(gate, { strict: false }))
    throw invalid('Set VEILGATE_GATE_ADDRESS to the gate\'s address, which "veilgate deploy" prints.');
  if (!policy)
    throw invalid("Set VEILGATE_POLICY to the policy that the backend guards, by its name in veilgate.yaml.");
  const snapshot = snapshotFile
    ? await readFile(path.resolve(root, snapshotFile)).catch((error) => {
        throw invalid(`VEILGATE_SNAPSHOT can't be read: ${reasonOf(error)}`);
      })
    : undefined;
  const code = await readFile(bundle);
  const parts = [code, toBytes(`${gate} ${policy} `), snapshot ?? new Uint8Array()];
  const hash = keccak256(concat(parts.map((part) => keccak256(part))));

  const at = (name: string): string => path.join(machines, hash, name);
  if (existsSync(at("variables.json"))) return hash;
  await mkdir(at("."), { recursive: true });
  if (isGuarded(bundle)) await cp(path.dirname(bundle), at("."), { recursive: true });
  else await writeFile(at("backend.mjs"), code);
  if (snapshot) await writeFile(at("whitelist.snapshot"), snapshot);
  writeWhole(at("variables.json"), {
    VEILGATE_GATE_ADDRESS: gate,
    VEILGATE_POLICY: policy,
    ...(snapshot && { VEILGATE_SNAPSHOT: at("whitelist.snapshot") }),
  });
  return hash;
}

export async function findMachine(machines: string, hash: Hex): Promise<BackendOptions | undefined> {
  const variables = path.join(machines, hash, "variables.json");
  if (!existsSync(variables)) return undefined;
  const manifest = path.join(machines, hash, MANIFEST);
  return {
    bundle: existsSync(manifest) ? manifest : path.join(machines, hash, "backend.mjs"),
    env: JSON.parse(await readFile(variables, "utf8")),
  };
}

function invalid(message: string): VeilgateError {
  return new VeilgateError("SETTING_INVALID", message);
}
