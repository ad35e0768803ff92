import type { useIssuerWorld } from "../support/issuer-world.js";
import type { startReceiver } from "../support/servers.js";

type World = ReturnType<typeof useIssuerWorld>;
type Issuer = Awaited<ReturnType<World["start"]>>;
type Receiver = Awaited<ReturnType<typeof startReceiver>>;

export const CHECK_KEY = "the-key-of-a-check-that-only-tests-run";

/** `shared` is filled before the first test. On PostgreSQL `a` and `b` are replicas, and on PGlite one issuer. */
export interface Suite {
  world: World;
  /** Declares tests that no SQL can affect, and that so run on one database only. */
  onOneDatabase(declare: () => void): void;
  shared: {
    a: Issuer;
    b: Issuer;
    /** The settings of both. */
    env: object;
    events: Receiver;
    checks: Receiver;
    /** An allowed host. It answers each path from `files`, and notes what was asked for. */
    site: { url: string; files: Map<string, unknown>; asked: string[] };
  };
}
