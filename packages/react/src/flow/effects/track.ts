import type { Address } from "viem";
import { deliveryOf } from "../machine/attempt.js";
import type { Tracked } from "../machine/events.js";
import type { Attempt } from "../machine/facts.js";
import type { Model } from "../machine/model.js";
import { searchOf } from "../machine/pace.js";
import type { Connection } from "./connection.js";

type Latest = NonNullable<Tracked["latest"]>;

/** Follows the kept attempt, and searches for what another device, a relayer or an identity wallet has sent. */
export async function track(connection: Connection, model: Model, address: Address): Promise<Tracked> {
  const { sent, searched } = model.kept;
  const policy = model.plan?.policy;
  const own = sent && (await followOwn(connection, model, sent, address));
  const manner = searchOf(model, own?.delivery);
  if (!policy || !manner) return { from: sent?.at, latest: own };

  const after = manner === "onward" && searched ? BigInt(searched) : undefined;
  const { found, cursor, isBehind } = await connection.findSent(policy, address, after);
  const tracked = { from: sent?.at, latest: own, search: { cursor: String(cursor), isBehind } };
  const isKnown = found && [own?.attempt.txHash, sent?.follows].includes(found.txHash);
  if (!found || isKnown || found.provedAt < (sent?.provedAt ?? 0)) return tracked;
  const theirs = await follow(
    connection,
    { ...found, at: Math.max(model.now, (sent?.at ?? 0) + 1) },
    address,
  );
  // The backend refuses a second copy of a proof, and that must not hide the one that is on its way or has admitted.
  const isCopy = theirs.delivery.stage === "refused" && found.provedAt === sent?.provedAt;
  return isCopy && own?.delivery.stage !== "failed" ? tracked : { ...tracked, latest: theirs };
}

async function followOwn(
  connection: Connection,
  model: Model,
  attempt: Attempt,
  address: Address,
): Promise<Latest> {
  const known = deliveryOf(model) ?? { stage: "submitted" };
  if (known.stage === "provable" || known.stage === "superseded") return { attempt, delivery: known };
  if (!attempt.isRelayed) return follow(connection, attempt, address);

  // A relayer raises its fee under a new hash, so only its own word says that a relay has failed.
  const key = known.stage === "submitted" || known.stage === "failed" ? model.kept.relay : undefined;
  const relay =
    key &&
    (await connection
      .gateway()
      .readRelay(key)
      .catch(() => undefined));
  if (relay?.status === "failed") return { attempt, delivery: { stage: "failed", problem: relay.failure } };
  if (!relay && known.stage === "failed") return { attempt, delivery: known };
  const current = relay && "txHash" in relay ? { ...attempt, txHash: relay.txHash } : attempt;
  if (relay && relay.status !== "mined")
    return { attempt: current, delivery: { stage: "submitted", isHeld: true } };
  const { delivery } = await follow(connection, current, address);
  return { attempt: current, delivery: delivery.stage === "failed" ? { stage: "submitted" } : delivery };
}

async function follow(connection: Connection, attempt: Attempt, address: Address): Promise<Latest> {
  const { txHash: hash, record } = attempt;
  if (!hash) return { attempt, delivery: { stage: "submitted" } };
  const { delivery, ...learnt } = await connection.readDelivery(record ?? { hash }, address);
  return { attempt: { ...attempt, ...learnt }, delivery };
}
