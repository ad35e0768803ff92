import { readFile } from "node:fs/promises";
import path from "node:path";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { type Address, getAddress, type Hex, keccak256, stringToBytes } from "viem";
import { writeDurably } from "../operate/deployment-files.js";

export interface BatchCall {
  to: Address;
  data: Hex;
}

/** What a Safe executes in one transaction. */
export interface Batch {
  description: string;
  calls: readonly BatchCall[];
}

export interface BatchOrder {
  file: string;
  chainId: number;
  /** The account that must execute it. */
  sender: Address;
  name: string;
}

/** What `--unsigned` wrote. */
export interface Unsigned {
  files: string[];
  sender: Address;
  chainId: number;
  calls: number;
}

/** Writes each batch as Safe's Transaction Builder imports it: the first as `batch.json`, then `batch-2.json`. */
export async function writeBatches(order: BatchOrder, given: Batch[]): Promise<Unsigned> {
  const batches = given.filter(({ calls }) => calls.length > 0);
  const { dir, name: stem, ext } = path.parse(order.file);
  const fileOf = (index: number): string =>
    index === 0 ? order.file : path.join(dir, `${stem}-${index + 1}${ext}`);
  const files = batches.map((_, index) => fileOf(index));
  for (const file of files) await refuseOtherContent(file);
  for (const [index, batch] of batches.entries()) {
    const name = batches.length > 1 ? `${order.name} (${index + 1} of ${batches.length})` : order.name;
    await writeDurably(fileOf(index), `${JSON.stringify(toBatchFile({ ...order, name }, batch), null, 2)}\n`);
  }
  const stale = fileOf(batches.length);
  if (isBatchFile(await readFile(stale, "utf8").catch(() => "")))
    console.error(`Warning: ${stale} is from an earlier run, and is no part of this one.`);
  const { sender, chainId } = order;
  return { files, sender, chainId, calls: batches.reduce((sum, { calls }) => sum + calls.length, 0) };
}

/** The Builder imports a batch into any Safe on any chain, where its calls may succeed and do nothing. So both are named. */
export function describeBatches({ files, sender, chainId, calls }: Unsigned): string {
  const [first, ...others] = files;
  if (!first) return "There is nothing to sign, so no batch was written.";
  const count = calls === 1 ? "1 call" : `${calls} calls`;
  return others.length === 0
    ? `Nothing was sent. ${first} has ${count} for ${sender} on chain ${chainId}. Import it into Safe's Transaction Builder, and execute it once.`
    : `Nothing was sent. The ${files.length} files ${first} to ${others.at(-1)} have ${count} for ${sender} on chain ${chainId}. Import each into Safe's Transaction Builder, and execute it once.`;
}

export function toBatchFile(
  { chainId, sender, name }: Omit<BatchOrder, "file">,
  { description, calls }: Batch,
): object {
  const meta = { name, description, createdFromSafeAddress: sender };
  const transactions = calls.map(({ to, data }) => ({ to: getAddress(to), value: "0", data }));
  const file = { version: "1.0", chainId: String(chainId), createdAt: Date.now(), meta, transactions };
  return { ...file, meta: { ...meta, checksum: checksumOf(file) } };
}

/** The Transaction Builder warns of a file whose checksum is not this. It leaves the name out, which users may edit. */
function checksumOf(file: { meta: object }): Hex {
  return keccak256(stringToBytes(canonicalText({ ...file, meta: { ...file.meta, name: null } })));
}

/** In the Builder's form, an object is its sorted keys, and then each of their values with a comma after it. */
function canonicalText(value: unknown): string {
  if (value === null || typeof value !== "object") return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(canonicalText).join()}]`;
  const keys = Object.keys(value).sort();
  const values = keys.map((key) => `${canonicalText(Reflect.get(value, key))},`);
  return `{${JSON.stringify(keys)}${values.join("")}}`;
}

/** A slip such as `--unsigned networks.json` must not destroy that file. */
async function refuseOtherContent(file: string): Promise<void> {
  const text = await readFile(file, "utf8").catch((error) => {
    if (error.code === "ENOENT") return "";
    throw new VeilgateError("SETTING_INVALID", `${file} can't take the batch: ${reasonOf(error)}`);
  });
  if (text.trim() === "" || isBatchFile(text)) return;
  throw new VeilgateError("SETTING_INVALID", `${file} exists and is not a batch, so it was left alone.`, {
    hint: "Give --unsigned another file.",
  });
}

function isBatchFile(text: string): boolean {
  try {
    const { meta, transactions } = JSON.parse(text);
    return typeof meta.checksum === "string" && Array.isArray(transactions);
  } catch {
    return false;
  }
}
