import { z } from "zod";
import { defineRoute, type Route } from "../http/route.js";
import { setting } from "../settings.js";
import type { KeptWebhooks } from "./kept.js";

export interface KeptWebhookRouteOptions {
  /** Where the list is, such as `/v2/webhooks/kept`. */
  path: string;
  /** Adds the service's own authentication to a route. */
  protect(route: Route): Route;
}

const keptWebhook = z
  .object({
    id: z.string().describe("Its webhook-id."),
    type: z.string(),
    timestamp: z.string().describe("When the event happened."),
    data: z.record(z.string(), z.unknown()).describe("The event's data, without its personal values."),
    keptAt: z.string(),
  })
  .meta({ id: "KeptWebhook" });

/** The operator's routes for the webhooks that ran out of retries. */
export function keptWebhookRoutes(kept: KeptWebhooks, { path, protect }: KeptWebhookRouteOptions): Route[] {
  const resending = { method: "post", status: 202, answer: z.object({ queued: z.int() }) } as const;
  return [
    defineRoute({
      method: "get",
      path,
      name: "listKeptWebhooks",
      summary: "The webhooks that nobody took in 3 days and that are kept, oldest first.",
      query: z.object({
        limit: setting.wholeNumber(1, 1000).optional(),
        offset: setting.wholeNumber(0, 1_000_000_000).optional(),
      }),
      answer: z.object({ total: z.int(), webhooks: z.array(keptWebhook) }),
      handle: ({ query: { limit = 100, offset = 0 } }) => kept.list({ limit, offset }),
    }),
    defineRoute({
      ...resending,
      path: `${path}/resend`,
      name: "resendKeptWebhooks",
      summary: "Queues every kept webhook again. Those that nobody takes in 3 days are kept again.",
      refusals: ["SETTING_INVALID"],
      handle: async () => ({ queued: await kept.resend() }),
    }),
    defineRoute({
      ...resending,
      path: `${path}/:id/resend`,
      name: "resendKeptWebhook",
      summary: "Queues one kept webhook again, under the same id.",
      refusals: ["SETTING_INVALID", "NOT_FOUND"],
      handle: async ({ param }) => ({ queued: await kept.resend(param("id")) }),
    }),
    defineRoute({
      method: "delete",
      path: `${path}/:id`,
      name: "dropKeptWebhook",
      summary: "Deletes a kept webhook for good.",
      answer: z.object({}),
      refusals: ["NOT_FOUND"],
      async handle({ param }) {
        await kept.drop(param("id"));
        return {};
      },
    }),
  ].map((route) => protect(route));
}
