import Ajv from "ajv/dist/2020.js";
import { expect } from "vitest";

export interface CallOptions {
  bearer?: string;
  json?: unknown;
  body?: string | Uint8Array;
  headers?: Record<string, string>;
}

let api: Promise<{ paths: object; ajv: Ajv }> | undefined;

async function loadApi(url: string) {
  const document = await (await fetch(`${url}/openapi.json`)).json();
  return {
    paths: document.paths,
    ajv: new Ajv({ strict: false, validateFormats: false }).addSchema(document, "api"),
  };
}

/** Holds an answer to the OpenAPI file: its status must be listed, and its body must fit. */
async function expectDocumented(
  url: string,
  method: string,
  pathname: string,
  status: number,
  body: unknown,
) {
  api ??= loadApi(url);
  const { paths, ajv } = await api;
  const path = Object.keys(paths).find(
    (each) => paths[each][method] && new RegExp(`^${each.replace(/{\w+}/g, "[^/]+")}$`).test(pathname),
  );
  if (!path) return;
  expect(Object.keys(paths[path][method].responses), `${method} ${path}`).toContain(String(status));
  const steps = ["paths", path, method, "responses", status, "content", "application/json", "schema"];
  const validate = ajv.getSchema(
    `api#/${steps.map((step) => encodeURIComponent(`${step}`.replaceAll("/", "~1"))).join("/")}`,
  );
  validate(body);
  expect(validate.errors, `${method} ${path}`).toBeNull();
}

/** Calls one replica. A public URL is sent there too, as a balancer would. */
export function clientOf(url: string) {
  const local = (target: string) => url + target.replace(/^https?:\/\/[^/]+/, "");

  async function call(method: string, target: string, { bearer, json, body, headers }: CallOptions = {}) {
    const response = await fetch(local(target), {
      method,
      headers: { ...(bearer && { authorization: `Bearer ${bearer}` }), ...headers },
      body: json === undefined ? body : JSON.stringify(json),
    });
    const answer = await response.json();
    await expectDocumented(
      url,
      method.toLowerCase(),
      new URL(local(target)).pathname,
      response.status,
      answer,
    );
    return {
      status: response.status,
      headers: response.headers,
      body: answer,
      brief: `${response.status} ${answer.code ?? "ok"}`,
    };
  }

  async function succeed(...args: Parameters<typeof call>) {
    const { status, body } = await call(...args);
    expect(status, JSON.stringify(body)).toBeLessThan(300);
    return body;
  }

  const open = (json: object = { policy: "sign-in" }, options: CallOptions = {}) =>
    succeed("POST", "/v1/sessions", { json, ...options });

  const post = ({ request }, token: string, headers = {}) =>
    call("POST", request.body.callbackUrl, { body: token, headers });

  /** For more posts at once than the database has connections. One that waited too long for its turn is sent again. */
  async function postInCrowd(session, token: string) {
    const answer = await post(session, token);
    const gotNoTurn =
      answer.body.code === "DATABASE_UNAVAILABLE" && /does not answer/.test(answer.body.message);
    return gotNoTurn ? postInCrowd(session, token) : answer;
  }

  return {
    url,
    call,
    succeed,
    open,
    /** Opens a session, and fetches its request as a wallet does. */
    async scan(...args: Parameters<typeof open>) {
      const session = await open(...args);
      return { ...session, request: await succeed("GET", session.requestUri) };
    },
    post,
    postInCrowd,
    read: ({ id, secret }) => succeed("GET", `/v1/sessions/${id}`, { bearer: secret }),
    /** `next` gives the stream's next event, or undefined at its end. */
    async watch({ id, secret }, path = `/v1/sessions/${id}/events`) {
      const response = await fetch(local(path), {
        headers: { authorization: `Bearer ${secret}`, accept: "text/event-stream" },
      });
      expect(response.headers.get("content-type")).toBe("text/event-stream");
      const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
      let unread = "";
      async function next() {
        const [whole, data] = /^data: (.*)\n\n/m.exec(unread) ?? [];
        if (whole) {
          unread = unread.replace(whole, "");
          return JSON.parse(data);
        }
        const { done, value } = await reader.read();
        unread += value ?? "";
        return done ? undefined : next();
      }
      return { next };
    },
  };
}

export type Client = ReturnType<typeof clientOf>;
