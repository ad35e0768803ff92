import { z } from "zod";
import { storeFailure } from "./key-store.js";

/** Keeps a Vault token alive. */
export interface TokenRenewer {
  /** Renews the token if that is due, so it may be called often. */
  renew(): Promise<void>;
  /** When the token ends, if no renewal can put that off. */
  endsAt(): Date | undefined;
}

const lookup = z.object({
  data: z.object({ ttl: z.number(), creation_ttl: z.number(), renewable: z.boolean().default(false) }),
});
const renewal = z.object({ auth: z.object({ lease_duration: z.number() }) });

/** In seconds. A token's file may be rewritten at any time, so even a long lease is looked at again. */
const PAUSES = { afterFailure: 5, longest: 600 };

export function createTokenRenewer(
  call: (method: "GET" | "POST", path: string) => Promise<unknown>,
): TokenRenewer {
  let dueAt = 0;
  let endsAt: Date | undefined;
  let latest = Promise.resolve();

  async function renew(): Promise<void> {
    const token = lookup.safeParse(await call("GET", "auth/token/lookup-self")).data?.data;
    if (!token) throw storeFailure("Vault", "it does not describe the token");
    const lease = token.renewable
      ? renewal.parse(await call("POST", "auth/token/renew-self")).auth.lease_duration
      : token.ttl;
    // Near a token's maximum lifetime, Vault grants less than the lease that it began with.
    const isLast = lease > 0 && (!token.renewable || lease < token.creation_ttl);
    endsAt = isLast ? new Date(Date.now() + lease * 1000) : undefined;
    // A root token has no lease. A third of a lease leaves time for more tries.
    dueAt = Date.now() + Math.min(lease / 3 || Infinity, PAUSES.longest) * 1000;
  }

  return {
    renew() {
      if (Date.now() >= dueAt) {
        dueAt = Date.now() + PAUSES.afterFailure * 1000;
        latest = renew();
      }
      return latest;
    },
    endsAt: () => endsAt,
  };
}
