import { once } from "node:events";
import { parseRequest } from "@veilgate/protocol/internal/http";
import express, { Router } from "express";
import pLimit from "p-limit";
import { z } from "zod";
import type { LocalChain } from "../chain/local-chain.js";
import { readChainLead, requireMove, type StackClock, setChainTime } from "./clock.js";
import type { LivePolicy, PolicyChange } from "./live-policy.js";

/**
 * A local stack's time, as `stack.advanceTime` gives it.
 *
 * @example
 * const daysAhead = ({ ahead }: StackTime) => ahead / 86_400;
 */
export interface StackTime {
  /** In Unix seconds. */
  now: number;
  /** The seconds by which that is later than this machine's time. */
  ahead: number;
  /** The policies whose on-chain `$minAge` cut-off was moved along. */
  rolled: string[];
}

export interface Controls {
  advanceTime(seconds: number): Promise<StackTime>;
  applyPolicy(): Promise<PolicyChange>;
  /** The same for `veilgate time` and `veilgate sync`. */
  routes: Router;
}

export interface ControlledParts {
  chain: LocalChain;
  clock: StackClock;
  policy: LivePolicy;
  /** Stores the clock and the kept admissions, if the stack is kept. */
  save(): Promise<void>;
  /** Waits until the backend has taken what the gate sent after this block. */
  settle(afterBlock: bigint): Promise<void>;
}

const move = z.object({ seconds: z.number() });
const synced = z.object({
  policyFile: z.string(),
  contextFolders: z.array(z.string()),
  variables: z.record(z.string(), z.string()),
  only: z.array(z.string()),
});

/** Moves a running stack's clock and changes its policies, one thing at a time. */
export function createControls({ chain, clock, policy, save, settle }: ControlledParts): Controls {
  const inTurn = pLimit(1);
  const timeOf = (rolled: string[] = []): StackTime => ({ now: clock.now(), ahead: clock.ahead, rolled });

  async function change<Result>(work: () => Promise<Result>): Promise<Result> {
    const block = await chain.reader.getBlockNumber();
    const result = await inTurn(() => work().finally(save));
    await settle(block);
    return result;
  }

  async function moveClock(seconds: number): Promise<StackTime> {
    requireMove(clock, seconds);
    // A chain's time can't go back, so the clock first catches up with one that was moved by hand.
    clock.ahead += seconds + (await readChainLead(chain, clock));
    await save();
    await setChainTime(chain, clock);
    return timeOf(await policy.roll());
  }

  // Until a move has mined its block, the gateway takes the chain for stalled, so the new time is not told sooner.
  const betweenMoves = pLimit(1);
  const advanceTime: Controls["advanceTime"] = (seconds) => change(() => betweenMoves(moveClock, seconds));

  const routes = Router()
    .get("/api/time", async (_request, response) => void response.json(await betweenMoves(() => timeOf())))
    .post("/api/time", express.json(), async ({ body }, response) => {
      response.json(await advanceTime(parseRequest(move, body).seconds));
    })
    // The command has the gate to itself until it hangs up, so one that is killed holds nothing.
    .post("/api/sync/turn", express.json(), (_request, response) => {
      const closed = once(response, "close").catch(() => undefined);
      void inTurn(async () => {
        response.type("json").write(`${JSON.stringify({ keptAdmissions: policy.keptAdmissions })}\n`);
        await closed;
      });
    })
    .post("/api/sync/done", express.json(), async ({ body }, response) => {
      await policy.adopt(parseRequest(synced, body));
      await save();
      response.json({});
    });

  return { advanceTime, applyPolicy: () => change(policy.apply), routes };
}
