import { VeilgateError } from "@veilgate/protocol";
import type { Route } from "@veilgate/service";
import { z } from "zod";
import { hasPendingActions } from "../publishing/next-state.js";
import type { Publisher } from "../publishing/publisher.js";
import { selectStates } from "../publishing/states.js";
import type { StateRow } from "../tables.js";
import { describeRoots, toHex } from "../trees/stored-trees.js";
import { notice, time } from "./common.js";
import { pageOf, paging, sendPaged, sorting } from "./lists.js";
import { type OperatorParts, operatorRoutes } from "./operator.js";

const sent = z
  .object({
    txID: z.string(),
    state: z.string(),
    claimsTreeRoot: z.string(),
    revocationTreeRoot: z.string(),
    rootOfRoots: z.string(),
  })
  .meta({ id: "SentState" });

const transaction = z.object({
  id: z.int(),
  txID: z.string(),
  state: z.string(),
  publishDate: time,
  status: z.enum(["created", "pending", "published", "failed"]),
  failure: z.string().optional(),
});

const resting = {
  idle: "There is nothing to publish.",
  running: "A state is being published. Whatever it lacks will follow it.",
};

export function stateRoutes(parts: OperatorParts, publisher: Publisher): Route[] {
  const { db } = parts;
  const { ofIdentity } = operatorRoutes(parts);
  return [
    ofIdentity({
      method: "post",
      path: "/state/publish",
      name: "publishState",
      needsCurrent: true,
      summary:
        "Sends a state with all that waits. It answers 200 if nothing does, or if a state is on its way.",
      status: 202,
      answer: sent,
      otherAnswer: { status: 200, answer: notice },
      refusals: ["PUBLISH_FAILED", "FEE_TOO_HIGH"],
      async handle({ identity, response }) {
        const outcome = await publisher.publish(identity.did);
        if (typeof outcome !== "string") return describe(outcome);
        response.json({ message: resting[outcome] });
        return undefined;
      },
    }),
    ofIdentity({
      method: "post",
      path: "/state/retry",
      name: "retryState",
      needsCurrent: true,
      summary: "Sends a failed state again now. The issuer also does so by itself.",
      status: 202,
      answer: sent,
      refusals: ["PUBLISH_FAILED", "FEE_TOO_HIGH"],
      async handle({ identity }) {
        const state = await publisher.retry(identity.did);
        if (!state)
          throw new VeilgateError("REQUEST_INVALID", "Every state is published, so there is none to retry.");
        return describe(state);
      },
    }),
    ofIdentity({
      method: "get",
      path: "/state/status",
      name: "getStateStatus",
      needsCurrent: true,
      summary: "Whether the chain lacks any claim or revocation.",
      answer: z.object({ pendingActions: z.boolean() }),
      handle: async ({ identity }) => ({ pendingActions: await hasPendingActions(db, identity.did) }),
    }),
    ofIdentity({
      method: "get",
      path: "/state/transactions",
      name: "listStates",
      summary: "The states after the genesis state, and how far each has come.",
      query: z.object({
        ...paging,
        filter: z.enum(["all", "latest"]).default("all"),
        sort: sorting({ publishDate: "number", status: "status" }, "-publishDate"),
      }),
      answer: pageOf(transaction),
      handle({ identity: { did }, query, response }) {
        const all = selectStates(db, did).where("number", ">", 0);
        const last = all.clearSelect().select("number").orderBy("number", "desc").limit(1);
        const found = query.filter === "latest" ? all.where("number", "=", last) : all;
        const toItem = (row: StateRow): z.output<typeof transaction> => ({
          id: row.number,
          txID: row.tx_hashes.at(-1) ?? "",
          state: toHex(row.state),
          publishDate: (row.block_time ?? row.modified_at).toISOString(),
          status: row.status,
          failure: row.failure ?? undefined,
        });
        return sendPaged(response, db, found, {
          asked: { page: 1, ...query },
          key: ["number", "desc"],
          order: query.sort,
          describe: (rows) => rows.map(toItem),
        });
      },
    }),
  ];
}

function describe(row: StateRow): z.output<typeof sent> {
  return { txID: row.tx_hashes.at(-1) ?? "", state: toHex(row.state), ...describeRoots(row) };
}
