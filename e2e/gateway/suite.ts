import type { useGatewayWorld } from "../support/gateway-world.js";
import type { startReceiver } from "../support/servers.js";

export type World = ReturnType<typeof useGatewayWorld>;
type Replica = Awaited<ReturnType<World["startShared"]>>;

/** What each part of the suite that runs on both databases is given. */
export interface Suite {
  world: World;
  /** Declares tests that no SQL can affect, and that so run on one database only. */
  onOneDatabase(declare: () => void): void;
  /** Two replicas on one database. PGlite serves one process, so there they are the same. */
  shared: { a: Replica; b: Replica; receiver: Awaited<ReturnType<typeof startReceiver>> };
  /** The settings of an empty database of the kind under test. */
  database(): Promise<Record<string, string | undefined>>;
}
