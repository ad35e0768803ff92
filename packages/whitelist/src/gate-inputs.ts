import { encodeReport, gateInputsAbi } from "@veilgate/protocol";
import type { Address } from "viem";
import { type Call, decodeCall } from "./calls.js";
import type { Deposits } from "./deposits/deposits.js";
import type { HandlerResult, InputRouter } from "./input-router.js";
import type { Ledger } from "./ledger/ledger.js";
import type { Lifecycle } from "./lifecycle.js";
import { noticesOf } from "./notices.js";
import { announce } from "./own-notices.js";
import { isRefusal, refusal } from "./refusal.js";
import type { Input, RollupApp } from "./rollup-app.js";
import type { GateCall } from "./rules/gate-calls.js";
import { type Examiners, judge, type Setting } from "./rules/judge.js";

export type GateInput = Call<(typeof gateInputsAbi)[number]>;

interface Parts {
  gate: Address;
  ledger: Ledger;
  examinerOf: Examiners;
  lifecycle: Lifecycle;
  deposits: Deposits;
}

/** Handles every input that only the gate may send. The function that it gives says which index follows the last. */
export function serveGateInputs(app: RollupApp, inputs: InputRouter, parts: Parts): () => number {
  const { gate, ledger, examinerOf, lifecycle, deposits } = parts;
  let nextIndex = 0;

  async function takeCounted(setting: Setting, call: GateCall, input: Input): Promise<HandlerResult> {
    // A former application still hears of bans, since people can still take their funds out of it.
    const isAboutBan = call.functionName === "ban" || call.functionName === "unban";
    const closed = (isAboutBan ? undefined : lifecycle.whyReplaced) ?? lifecycle.whyNotWhole;
    if (closed) return closed;
    for (const decision of judge(setting, call, input.now)) {
      if (isRefusal(decision)) await app.createReport({ payload: encodeReport(decision) });
      else for (const notice of decision.flatMap(noticesOf)) await announce(app, notice);
    }
    // The queries are hashed now, so that the first proof costs no more than another.
    if (call.functionName === "setRules")
      for (const rules of ledger.policies.machineRules.values()) examinerOf(rules);
    if (call.functionName === "unban") await deposits.release(input);
    return undefined;
  }

  function take(call: GateInput, input: Input): Promise<HandlerResult> {
    const setting = { ledger, examinerOf, chainId: input.metadata.chain_id };
    switch (call.functionName) {
      case "replay": {
        const [snapshot, position, past, isLast] = call.args;
        return lifecycle.replay(setting, { snapshot, position, inputs: past, isLast });
      }
      case "setFrozen":
        return lifecycle.setFrozen(...call.args);
      case "supersede":
        return lifecycle.supersede(...call.args);
      case "reclaim":
        return deposits.reclaim(input, ...call.args);
      default:
        return takeCounted(setting, call, input);
    }
  }

  for (const item of gateInputsAbi) {
    inputs.onOpenCall(item, (input) => {
      if (input.sender !== gate) {
        return refusal("SENDER_NOT_GATE", `Only the gate, ${gate}, may send ${item.name}.`);
      }
      nextIndex = (input.metadata.input_index ?? nextIndex) + 1;
      const call = decodeCall(item, input.payload);
      return isRefusal(call) ? call : take(call, input);
    });
  }
  return () => nextIndex;
}
