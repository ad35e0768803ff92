// A snapshot is, in this order:
// - the 8 bytes "VEILGATE";
// - three sections, each after its length in 4 bytes: the header as JSON, the dApp's state, and `StoredLedger` as JSON;
// - each of `STORED_TABLES`: its number of rows in 4 bytes, and then its rows;
// - the SHA-256 of all that.
// Numbers are big-endian. The header comes first in every format, so that a reader can name one that it doesn't know.
import { createHash } from "node:crypto";
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { GATE_VERSION } from "@veilgate/protocol/internal/rollup";
import type { Hex } from "viem";
import type { Ledger } from "../ledger/ledger.js";
import {
  fromStoredLedger,
  SNAPSHOT_FORMAT,
  type SnapshotHeader,
  STORED_TABLES,
  toStoredLedger,
} from "./schema.js";

/**
 * What `readSnapshot` finds in a snapshot.
 *
 * @example
 * const describe = ({ hash, header }: SnapshotContents) => `${hash}, taken at block ${header.block}`;
 */
export interface SnapshotContents {
  header: SnapshotHeader;
  /** The SHA-256 of the whole snapshot, by which an upgrade names it. */
  hash: Hex;
  /** What the dApp's `save` gave, if it has one. */
  state: Uint8Array | undefined;
}

type Loaded = SnapshotContents & { ledger: Ledger };
/** Copies the bytes from `position` on into `target`, and says how many it copied. */
type ReadAt = (target: Buffer, position: number) => number;

const MAGIC = Buffer.from("VEILGATE");
const CHECKSUM_BYTES = 32;
const WRITE_AGAIN = "Have `veilgate deploy --upgrade` write it again, and build the machine with that file.";

export function encodeSnapshot(
  header: SnapshotHeader,
  state: Uint8Array | undefined,
  ledger: Ledger,
): Buffer {
  const sections = [toJson(header), state ?? new Uint8Array(), toJson(toStoredLedger(ledger))];
  const parts = [
    MAGIC,
    ...sections.flatMap((section) => [toCount(section.length), section]),
    ...STORED_TABLES.flatMap((name) => [toCount(ledger.tables[name].size), ...ledger.tables[name].dump()]),
  ];
  const checksum = createHash("sha256");
  for (const part of parts) checksum.update(part);
  return Buffer.concat([...parts, checksum.digest()]);
}

/** The same for two ledgers only if they hold the same. It copies no row, since a machine has no room for that. */
export function digestOf(ledger: Ledger): Hex {
  const hash = createHash("sha256").update(toJson(toStoredLedger(ledger)));
  for (const name of STORED_TABLES) {
    hash.update(toCount(ledger.tables[name].size));
    for (const rows of ledger.tables[name].dump()) hash.update(rows);
  }
  return `0x${hash.digest("hex")}`;
}

/**
 * Reads a snapshot's header and the dApp's saved state. Throws `SNAPSHOT_INVALID` if the bytes are damaged or of
 * another version. To see that a snapshot matches the chain, make it again with `createSnapshot`.
 *
 * @example
 * import { readFile } from "node:fs/promises";
 * import { readSnapshot } from "@veilgate/whitelist/snapshot";
 *
 * const { header, hash } = readSnapshot(await readFile("snapshots/sepolia.snapshot"));
 * console.log(hash, header.block);
 */
export function readSnapshot(bytes: Uint8Array): SnapshotContents {
  const { header, hash, state } = loadSnapshot(bytes);
  return { header, hash, state };
}

export function loadSnapshot(bytes: Uint8Array): Loaded {
  const source = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return load(source.length, (target, position) => source.copy(target, 0, position));
}

/** Reads the file straight into the ledger's rows, since a machine has no room for a full whitelist twice. */
export function loadSnapshotFile(path: string): Loaded {
  let file: number | undefined;
  try {
    const opened = openSync(path, "r");
    file = opened;
    return load(fstatSync(opened).size, (target, position) => readSync(opened, target, { position }));
  } catch (cause) {
    if (cause instanceof VeilgateError) throw cause;
    throw invalidSnapshot(`at ${path} can't be read: ${reasonOf(cause)}`, {
      hint: "VEILGATE_SNAPSHOT names that file.",
      cause,
    });
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

export function invalidSnapshot(
  problem: string,
  details: { hint?: string; cause?: unknown } = {},
): VeilgateError {
  return new VeilgateError("SNAPSHOT_INVALID", `The snapshot ${problem}.`, { hint: WRITE_AGAIN, ...details });
}

function load(size: number, readAt: ReadAt): Loaded {
  const hash = createHash("sha256");
  let position = 0;

  function fill(target: Buffer): Buffer {
    for (let filled = 0; filled < target.length; ) {
      const count = position < size ? readAt(target.subarray(filled), position) : 0;
      if (count === 0) throw invalidSnapshot("is cut short");
      [filled, position] = [filled + count, position + count];
    }
    hash.update(target);
    return target;
  }
  function take(length: number): Buffer {
    if (length > size - position) throw invalidSnapshot("is cut short");
    return fill(Buffer.alloc(length));
  }
  const takeCount = (): number => take(4).readUInt32BE();

  if (size < MAGIC.length || !take(MAGIC.length).equals(MAGIC))
    throw invalidSnapshot("is some other kind of file");
  const header = parse(take(takeCount()), checkHeader);
  const state = take(takeCount());
  const ledger = parse(take(takeCount()), fromStoredLedger);
  for (const name of STORED_TABLES) ledger.tables[name].load(takeCount(), fill);
  const checksum = hash.copy().digest();
  if (!take(CHECKSUM_BYTES).equals(checksum) || position !== size) throw invalidSnapshot("is damaged");
  return { header, hash: `0x${hash.digest("hex")}`, state: header.stateHash && state, ledger };
}

function checkHeader(header: SnapshotHeader): SnapshotHeader {
  const { format, version } = header;
  if (format === SNAPSHOT_FORMAT && version === GATE_VERSION) return header;
  throw invalidSnapshot(
    `has format ${format} and rule book ${version}, but this version of Veilgate reads format ${SNAPSHOT_FORMAT} and rule book ${GATE_VERSION}`,
  );
}

/** The checksum is known only at the end, so JSON of any shape may come first. */
function parse<Stored, Result>(json: Buffer, read: (stored: Stored) => Result): Result {
  try {
    return read(JSON.parse(json.toString()));
  } catch (cause) {
    throw cause instanceof VeilgateError ? cause : invalidSnapshot("is damaged", { cause });
  }
}

function toJson(value: object): Buffer {
  return Buffer.from(JSON.stringify(value));
}

function toCount(count: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(count);
  return bytes;
}
