import { readFile } from "node:fs/promises";
import path from "node:path";
import querystring from "node:querystring";
import express, { type RequestHandler, Router } from "express";
import type { StackClock } from "./clock.js";

export const CLOCK_SCRIPT = "/veilgate-clock.js";

/** It runs in the page, so it can use nothing from this module. */
function putDateAhead(aheadMs: number): void {
  const Real = Date;
  const now = (): number => Real.now() + aheadMs;
  globalThis.Date = new Proxy(Real, {
    construct: (_real, given, target) => Reflect.construct(Real, given.length > 0 ? given : [now()], target),
    apply: () => new Real(now()).toString(),
    get: (_real, name) => (name === "now" ? now : Reflect.get(Real, name)),
  });
}

/** Serves the script that puts a page's `Date` on the stack's clock. It does nothing until that has moved. */
export function clockScriptRoute(clock: StackClock): Router {
  return Router().get(CLOCK_SCRIPT, (_request, response) => {
    const script = clock.ahead > 0 ? `(${putDateAhead})(${clock.ahead * 1000});\n` : "";
    response.set("cache-control", "no-store").type("js").send(script);
  });
}

/** Serves a built page. Once the clock has moved, each HTML file runs the clock's script before any of its own. */
export function servePageOnClock(folder: string, clock: StackClock): RequestHandler[] {
  const withScript: RequestHandler = async (request, response, next) => {
    if (clock.ahead === 0 || request.method !== "GET") return next();
    const name = path.posix.normalize(querystring.unescape(request.path)).replace(/\/$/, "/index");
    const file = path.join(folder, name.endsWith(".html") ? name : `${name}.html`);
    const isInside = !path.relative(folder, file).startsWith("..");
    const html = isInside && (await readFile(file, "utf8").catch(() => undefined));
    if (!html) return next();
    response.set("cache-control", "no-store").type("html").send(addClockScript(html));
  };
  return [withScript, express.static(folder, { extensions: ["html"] })];
}

function addClockScript(html: string): string {
  const at = html.search(/<script[\s>]/i);
  return at < 0 ? html : `${html.slice(0, at)}<script src="${CLOCK_SCRIPT}"></script>${html.slice(at)}`;
}
