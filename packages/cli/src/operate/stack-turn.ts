import { readFile } from "node:fs/promises";
import path from "node:path";
import { decodeText } from "@veilgate/protocol/internal/text";
import { callStack, requestStack } from "../stack-api.js";
import { notRunning, readStackFile } from "../stack-file.js";
import { type ProjectFlags, policyFileOf } from "./read-project.js";

/** While a sync has its turn, the running local stack applies no save of the policy file. */
export interface StackTurn {
  /** The policies that a save made stricter, and whose admissions it left for a sync to end. */
  keptAdmissions: string[];
  /** Has the stack's gateway, issuer and page take the policies that are on the gate now. */
  announce(only: string[]): Promise<void>;
}

const onNetwork: StackTurn = { keptAdmissions: [], announce: async () => undefined };

export async function withStackTurn<Result>(
  flags: ProjectFlags & { network?: string },
  work: (turn: StackTurn) => Promise<Result>,
): Promise<Result> {
  if (flags.network !== undefined) return work(onNetwork);
  const stack = await readStackFile();
  const response = await requestStack(stack, "sync/turn", {});
  const held = response.ok ? response.body?.getReader() : undefined;
  if (!held) throw notRunning(`What answers at ${stack.wallet} is no stack of this version.`);
  try {
    let line = "";
    for (let part = await held.read(); !part.done; part = await held.read()) {
      line += Buffer.from(part.value).toString();
      if (line.endsWith("\n")) break;
    }
    return await work({
      ...JSON.parse(line),
      async announce(only): Promise<void> {
        const policyFile = path.resolve(await policyFileOf(flags));
        const text = decodeText(await readFile(policyFile));
        // Only those that the file names, since the environment also holds keys.
        const variables = Object.entries(process.env).filter(([name]) => text.includes(`\${${name}}`));
        const contextFolders = (flags.contexts ?? []).map((folder) => path.resolve(folder));
        const synced = { policyFile, contextFolders, variables: Object.fromEntries(variables), only };
        await callStack(stack, "sync/done", synced);
      },
    });
  } finally {
    await held.cancel().catch(() => undefined);
  }
}
