import { setTimeout as sleep } from "node:timers/promises";
import { VeilgateError } from "@veilgate/protocol";
import { didToId, identityOf, isGenesisState } from "@veilgate/protocol/internal/iden3";
import { type DidNetworks, networkFlagsOf } from "@veilgate/protocol/internal/settings";
import { createChainReader } from "@veilgate/verifier/chain";
import { type Status, type StatusSource, statusUnavailable } from "./status-source.js";

/** What the gateway can learn of issuers, from the chain and from their status sources. */
export interface Issuers {
  readStatus: StatusSource;
  /** Whether the chain has this as the issuer's latest state. The answer is never one that was kept. */
  isLatest(issuer: string, state: bigint): Promise<boolean>;
}

/** Just after a publish, the chain and the status source may each be the first to know of it. */
const PAUSES_MS = [250, 500, 1000, 2000, 3000];

export function connectIssuers(networks: DidNetworks, readStatus: StatusSource): Issuers {
  const chain = createChainReader({ networks, cacheMs: 0 });
  const flags = networkFlagsOf(networks);
  return {
    readStatus,
    async isLatest(issuer, state) {
      const id = didToId(issuer);
      const identity = identityOf(id, flags);
      const network = typeof identity === "string" ? "" : identity.network;
      const { facts } = await chain.read([{ kind: "state", network, id, state }]);
      const status = facts[0]?.answer.status;
      if (status === "unconfigured") throw statusUnavailable(issuer, "VEILGATE_NETWORKS lacks its network");
      if (status === "unavailable")
        throw new VeilgateError("CHAIN_UNAVAILABLE", `The chain of ${network} can't be read. Try again.`);
      return status === "latest" || (status === "unpublished" && isGenesisState(id, state));
    },
  };
}

/** A nonce's status in the issuer's latest state. It waits a few seconds for the source and the chain to agree. */
export async function readLatestStatus(
  issuers: Issuers,
  issuer: string,
  nonce: bigint,
  pausesMs: number[] = PAUSES_MS,
): Promise<Status> {
  for (let attempt = 0; ; attempt++) {
    const status = await issuers.readStatus(issuer, nonce);
    if (await issuers.isLatest(issuer, status.state)) return status;
    if (attempt === pausesMs.length)
      throw statusUnavailable(issuer, "its status source does not answer from its latest state on chain");
    await sleep(pausesMs[attempt]);
  }
}
