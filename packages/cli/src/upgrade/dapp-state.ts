import type { Move } from "@veilgate/on-chain-verification";
import { type RollupClient, type SavedStatePage, VeilgateError } from "@veilgate/protocol";
import type { SnapshotContents } from "@veilgate/whitelist/snapshot";
import { type Hex, hexToBytes, sha256 } from "viem";
import { rollupOf, type Target } from "../operate/target.js";

/** Reads what a frozen backend saved. */
export async function downloadState(rollup: RollupClient, hash: Hex): Promise<Uint8Array> {
  const pages: Uint8Array[] = [];
  for (let count = 1; pages.length < count; ) {
    const page = await rollup.inspect<Partial<SavedStatePage>>(`saved-state/${pages.length}`);
    if (page.hash !== hash || !page.bytes) break;
    pages.push(hexToBytes(page.bytes));
    count = page.pageCount ?? 0;
  }
  const state = Buffer.concat(pages);
  if (sha256(state) === hash) return state;
  throw new VeilgateError(
    "SNAPSHOT_INVALID",
    `The backend did not give the saved state whose hash is ${hash}.`,
  );
}

/** The state that an earlier move took along: from the snapshot's file, or else from the application that saved it. */
export async function recoverState(
  target: Target,
  moves: Move[],
  hash: Hex,
  file: SnapshotContents | undefined,
): Promise<Uint8Array> {
  if (file?.state && sha256(file.state) === hash) return file.state;
  const saver = moves.find(({ snapshot }) => snapshot.stateHash === hash)?.from.application;
  const rollup = saver && rollupOf(target, saver);
  const state = rollup && (await downloadState(rollup, hash).catch(() => undefined));
  if (state) return state;
  throw new VeilgateError(
    "SNAPSHOT_INVALID",
    `Neither the snapshot's file nor the node has the state that ${saver} saved.`,
    {
      hint: "Restore the file in snapshots/, or register that application on the node again.",
    },
  );
}
