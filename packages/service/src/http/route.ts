import type { ErrorCode } from "@veilgate/protocol";
import type { Request, RequestHandler, Response } from "express";
import type { z } from "zod";

/** One operation. The schemas that check its requests and type its answers also make the OpenAPI file. */
export interface Route<Body = unknown, Query = unknown, Answer = unknown> {
  method: "get" | "post" | "patch" | "delete";
  /** With `:name` for each parameter. */
  path: string;
  name: string;
  summary: string;
  /** The bearer token that it wants, by its name in the API's `bearers`. With "?" it is optional. */
  bearer?: string;
  query?: z.ZodType<Query>;
  /** JSON, whatever the content type says. A string schema takes the raw text. */
  body?: z.ZodType<Body>;
  maxBodyBytes?: number;
  status?: 200 | 201 | 202;
  answer: z.ZodType<Answer>;
  /** Another status of success, which the handler sends itself. */
  otherAnswer?: { status: number; answer: z.ZodType };
  /** For an answer that is not JSON, which the handler sends itself. */
  mediaType?: string;
  /** Its own refusals, besides those that any route may give. */
  refusals?: readonly ErrorCode[];
  /** Middleware, such as a rate limit, that runs before the body is read. */
  limits?: RequestHandler[];
  /** Exempts the route from the rate limit, because an app's server calls it for all of its users. */
  isUnmetered?: true;
  /**
   * Gives the route a rate limit apart from the general one. A `poll` reads what the parameter `id` and a bearer token
   * name, and counts against that. A `wallet` route counts only with other such routes, so no page can use it up.
   */
  budget?: "poll" | "wallet";
  /** Marks a probe, which must answer under any load. No limit applies to it, and it is logged only at the debug level. */
  isProbe?: true;
  /** Gives the answer, or `undefined` once it has sent one itself. */
  handle(call: Call<Body, Query>): Promise<NoInfer<Answer> | undefined> | NoInfer<Answer>;
}

export interface Call<Body, Query> {
  body: Body;
  query: Query;
  /** A parameter of the path. */
  param(name: string): string;
  request: Request;
  response: Response;
}

export function defineRoute<Body, Query, Answer>(route: Route<Body, Query, Answer>): Route {
  return route;
}

export function takesText({ body }: Route): boolean {
  return body?.type === "string";
}
