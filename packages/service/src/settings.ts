import { VeilgateError } from "@veilgate/protocol";
import { z } from "zod";
import { addressRangeOf } from "./address-range.js";

/** A service's settings, by the names of their variables. */
export type Environment = Readonly<Record<string, string | undefined>>;

const httpUrl = z.url({ protocol: /^https?$/, error: "must be an HTTP or HTTPS URL" });

/** A schema for text that `read` can parse. What `read` throws may quote the text, so `rule` is reported instead. */
function readBy<Value>(read: (text: string) => Value, rule: string): z.ZodType<Value, string> {
  return z.string().transform((text, context) => {
    try {
      return read(text);
    } catch {
      context.addIssue(rule);
      return z.NEVER;
    }
  });
}

/** Schemas for environment variables. Each message is printed after the variable's name, and quotes no value. */
export const setting = {
  httpUrl,
  readBy,
  webhookUrl: httpUrl.pipe(
    z.string().refine((url) => !new URL(url).username && !new URL(url).password, "must have no password"),
  ),
  /** A second secret may follow a comma, while one replaces the other. */
  webhookSecret: z
    .string()
    .regex(
      /^whsec_[A-Za-z0-9+/]{32,}={0,2}(?: *, *whsec_[A-Za-z0-9+/]{32,}={0,2})?$/,
      "must be whsec_ and at least 24 bytes in base64, or two such with a comma between them",
    ),
  /** A URL that paths are put after, with no final slash. */
  baseUrl: httpUrl
    .transform((text) => new URL(text))
    .refine(
      ({ href, origin, pathname }) => href === origin + pathname,
      "must have no password, query or fragment",
    )
    .transform(({ href }) => href.replace(/\/+$/, "")),
  secret: z.string().regex(/^[!-~]{32,}$/, "must be at least 32 ASCII characters, with no space"),
  wholeNumber(least: number, most: number): z.ZodType<number, string> {
    const isInRange = (text: string): boolean => /^\d+$/.test(text) && +text >= least && +text <= most;
    return z.string().refine(isInRange, `must be a whole number from ${least} to ${most}`).transform(Number);
  },
  oneOf<const Name extends string>(names: readonly Name[]): z.ZodType<Name> {
    return z.enum(names, `must be one of ${names.join(", ")}`);
  },
  /** Items with commas between them. */
  list<Item>(item: z.ZodType<Item, string>): z.ZodType<Item[]> {
    const split = (text: string): string[] => text.split(",").flatMap((each) => each.trim() || []);
    return z.string().default("").transform(split).pipe(z.array(item));
  },
};

/**
 * Reads the variables that `shape` names. An empty one is unset. All problems are reported together, with
 * those that `check` finds among the variables that could be read.
 */
export function readEnvironment<Shape extends Record<string, z.ZodType>>(
  shape: Shape,
  env: Environment,
  check: (values: Partial<z.output<z.ZodObject<Shape>>>, isSet: (name: keyof Shape) => boolean) => string[],
): z.output<z.ZodObject<Shape>> {
  const textOf = (name: keyof Shape): string | undefined => env[String(name)]?.trim() || undefined;
  const values: Record<string, unknown> = {};
  const problems: string[] = [];
  for (const [name, schema] of Object.entries(shape)) {
    const { data, error } = schema.safeParse(textOf(name));
    if (!error) values[name] = data;
    else problems.push(`${name} ${textOf(name) === undefined ? "is not set" : error.issues[0]?.message}.`);
  }
  const read = values as z.output<z.ZodObject<Shape>>;
  refuseSettings([...problems, ...check(read, (name) => textOf(name) !== undefined)]);
  return read;
}

/** Throws the problems, if there are any. */
export function refuseSettings(problems: string[]): void {
  if (problems.length === 0) return;
  const heading = problems.length > 1 ? [`${problems.length} settings are wrong:`] : [];
  throw new VeilgateError("SETTING_INVALID", [...heading, ...problems].join("\n  "));
}

/** Whether only this machine can reach a server that listens on `host`. To a listener, 0.0.0.0 means every address. */
export function listensOnLoopback(host: string): boolean {
  return addressRangeOf(host) === "loopback" || host.toLowerCase() === "localhost";
}

/** Whether a URL names the machine that opens it. */
export function isLoopback(url: string): boolean {
  const host = new URL(url).hostname.replace(/^\[|\]$|\.$/g, "");
  const range = addressRangeOf(host);
  return range === "loopback" || range === "unspecified" || /(?:^|\.)localhost$/.test(host);
}
