export { DEFAULT_MAX_BYTES } from "../ledger/ledger.js";
export {
  createSnapshot,
  type Snapshot,
  type SnapshotOptions,
  type SnapshotPeriod,
} from "./create-snapshot.js";
export { readSnapshot, type SnapshotContents } from "./format.js";
export type { SnapshotHeader } from "./schema.js";
