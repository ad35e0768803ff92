import type { RollupApp } from "../rollup-app.js";
import { RollupConnection } from "./rollup-connection.js";

/** What deroll reads of the result of its `POST`, which is openapi-fetch's. */
interface Posted {
  data: unknown;
  response: { ok: boolean; status: number; statusText: string };
}

export interface DerollApp extends RollupApp {
  options: { url: string };
  start(): Promise<void>;
}

/** deroll has no setting for its connection. It sends every call through its `POST`, to the URL in its `options`. */
export function isDeroll(app: RollupApp): app is DerollApp {
  return (
    typeof Reflect.get(app, "POST") === "function" && typeof Reflect.get(app, "options")?.url === "string"
  );
}

/**
 * Makes a deroll app call its rollup server through a `RollupConnection`. With `fetch`, the call that follows a
 * long computation goes out on a socket that the server has closed, which rejects the input or ends the backend.
 */
export function replaceFetch(app: RollupApp): void {
  if (!isDeroll(app)) return;
  const { url } = app.options;
  // A machine's server speaks plain HTTP.
  if (!/^http:/i.test(url) || !URL.canParse(url)) return;
  const connection = new RollupConnection(new URL(url));

  async function post(route: string, request: { body: unknown; parseAs?: string }): Promise<Posted> {
    const { status, statusText, body } = await connection.post(route, JSON.stringify(request.body));
    if (status < 200 || status > 299) {
      // deroll throws this text, and only the body says what was wrong.
      const reason = `The rollup server refused ${route} with ${status} ${statusText}: ${body}`;
      return { data: undefined, response: { ok: false, status, statusText: reason } };
    }
    const data: unknown = request.parseAs === "text" ? body : JSON.parse(body || "{}");
    return { data, response: { ok: true, status, statusText } };
  }
  Reflect.set(app, "POST", post);
}
