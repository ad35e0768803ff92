import type { ErrorCode } from "@veilgate/protocol";
import { z } from "zod";
import { statusOf } from "./errors.js";
import { type Route, takesText } from "./route.js";

export interface ApiInfo {
  title: string;
  version: string;
  /** What each bearer token is, by its name. */
  bearers: Record<string, string>;
  /** The names in `bearers` that stand for a user and a password, sent by HTTP Basic. */
  basic?: string[];
}

type JsonSchema = z.core.JSONSchema.BaseSchema;

const refusalSchema = z
  .object({
    code: z.string(),
    message: z.string(),
    field: z.string().optional(),
    hint: z.string().optional(),
  })
  .meta({ id: "Refusal", description: "Codes are stable. Messages are for people, and may change." });

/** The OpenAPI 3.1 document of these routes. A schema with an `id` in its metadata becomes a component. */
export function describeApi({ title, version, bearers, basic = [] }: ApiInfo, routes: Route[]): object {
  const schemas: Record<string, unknown> = {};

  /** Schemas are converted as inputs, which allow extra fields, so that a later release can add fields to an answer. */
  function toJson(schema: z.ZodType): JsonSchema {
    const text = JSON.stringify(z.toJSONSchema(z.object({ schema }), { io: "input" }));
    const { $defs, properties } = JSON.parse(text.replaceAll("#/$defs/", "#/components/schemas/"));
    Object.assign(schemas, $defs);
    return properties.schema;
  }
  const content = (mediaType: string, schema: z.ZodType): object => ({
    [mediaType]: { schema: toJson(schema) },
  });

  function describeRoute(route: Route): object {
    const {
      name: operationId,
      summary,
      bearer,
      body,
      answer,
      status = 200,
      mediaType = "application/json",
    } = route;
    const responses: Record<number, object> = {
      [status]: { description: "Success.", content: content(mediaType, answer) },
    };
    const { otherAnswer: other } = route;
    if (other)
      responses[other.status] = { description: "Success.", content: content(mediaType, other.answer) };
    const codes = refusalsOf(route);
    for (const refused of codes.map(statusOf)) {
      const description = codes.filter((code) => statusOf(code) === refused).join(", ");
      responses[refused] = { description, content: content("application/json", refusalSchema) };
    }
    return {
      operationId,
      summary,
      security: bearer ? [{ [bearer.replace("?", "")]: [] }, ...(bearer.endsWith("?") ? [{}] : [])] : [],
      parameters: parametersOf(route.path, route.query && toJson(route.query)),
      ...(body && { requestBody: { content: content(takesText(route) ? "*/*" : "application/json", body) } }),
      responses,
    };
  }

  const paths: Record<string, object> = {};
  for (const route of routes) {
    const path = route.path.replace(/:(\w+)/g, "{$1}");
    paths[path] = { ...paths[path], [route.method]: describeRoute(route) };
  }
  const securitySchemes = Object.fromEntries(
    Object.entries(bearers).map(([name, description]) => [
      name,
      { type: "http", scheme: basic.includes(name) ? "basic" : "bearer", description },
    ]),
  );
  return { openapi: "3.1.0", info: { title, version }, paths, components: { schemas, securitySchemes } };
}

function parametersOf(path: string, query: JsonSchema | undefined): object[] {
  const inPath = [...path.matchAll(/:(\w+)/g)].map(([, name]) => ({
    name,
    in: "path",
    required: true,
    schema: { type: "string" },
  }));
  const inQuery = Object.entries(query?.properties ?? {}).map(([name, schema]) => ({
    name,
    in: "query",
    required: query?.required?.includes(name) ?? false,
    schema,
  }));
  return [...inPath, ...inQuery];
}

function refusalsOf({ refusals = [], body, isProbe }: Route): ErrorCode[] {
  const general: ErrorCode[] = ["REQUEST_INVALID", "RATE_LIMITED", "SERVICE_BUSY", "DATABASE_UNAVAILABLE"];
  return [...refusals, ...(body ? (["BODY_TOO_LARGE"] as const) : []), ...(isProbe ? [] : general)];
}
