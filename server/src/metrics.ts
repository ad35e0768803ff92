import { Counter, Gauge, type Registry } from "prom-client";
import type { Watcher } from "./sessions/watcher.js";

export interface Metrics {
  sessions: Counter<"event" | "policy">;
  refusals: Counter<"code">;
  relays: Counter;
  replacements: Counter<"step">;
  relayerBalance: Gauge<"address">;
  relayerBacklog: Gauge;
  relayerOldest: Gauge;
  statusRequests: Counter;
  endedCredentials: Counter;
  followingLag: Gauge;
  voidingBacklog: Gauge;
}

/** Every label comes from the policy file or the code, so no caller can add a series. */
export function createMetrics(registry: Registry, watcher: Watcher): Metrics {
  const counter = <Label extends string>(
    name: string,
    help: string,
    ...labelNames: Label[]
  ): Counter<Label> => new Counter({ name, help, labelNames, registers: [registry] });
  const gauge = <Label extends string>(name: string, help: string, ...labelNames: Label[]): Gauge<Label> =>
    new Gauge({ name, help, labelNames, registers: [registry] });
  new Gauge({
    name: "veilgate_streams",
    help: "Open streams of server-sent events.",
    registers: [registry],
    collect(): void {
      this.set(watcher.size());
    },
  });
  return {
    sessions: counter(
      "veilgate_sessions_total",
      "Sessions that were opened, and verified.",
      "event",
      "policy",
    ),
    refusals: counter(
      "veilgate_responses_refused_total",
      "Wallets' responses that the verifier refused.",
      "code",
    ),
    relays: counter("veilgate_relays_total", "Passes that the relayer sent."),
    replacements: counter(
      "veilgate_relayer_replacements_total",
      "Transactions that the relayer outbid, and cancelled.",
      "step",
    ),
    // With a label, the series is absent until the balance has been read, and never a false 0.
    relayerBalance: gauge("veilgate_relayer_balance_wei", "The funds of the relayer's account.", "address"),
    relayerBacklog: gauge("veilgate_relayer_backlog", "Passes that are neither mined nor given up."),
    relayerOldest: gauge("veilgate_relayer_oldest_seconds", "The age of the oldest of the backlog."),
    statusRequests: counter("veilgate_status_requests_total", "Requests to issuers' status sources."),
    endedCredentials: counter(
      "veilgate_credentials_ended_total",
      "Revoked credentials whose access was ended.",
    ),
    followingLag: gauge(
      "veilgate_following_lag_seconds",
      "The time since an issuer was last followed, or the age of a voiding that is not mined, whichever is most.",
    ),
    voidingBacklog: gauge(
      "veilgate_voiding_backlog",
      "Passes of revoked credentials that are not yet voided.",
    ),
  };
}
