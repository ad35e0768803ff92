import { Agent, request } from "node:http";

// Not fetch, which takes several times the CPU from the servers that share the cores.
const agent = new Agent({ keepAlive: true, maxFreeSockets: 1024 });

export function send(
  url: string,
  { body, bearer, basic }: { body?: string; bearer?: string; basic?: string } = {},
): Promise<{ status: number; text: string }> {
  return new Promise((resolve, reject) => {
    const headers = bearer === undefined ? {} : { authorization: `Bearer ${bearer}` };
    request(url, { agent, auth: basic, method: body === undefined ? "GET" : "POST", headers }, (response) => {
      let text = "";
      response
        .on("data", (chunk) => (text += chunk))
        .on("end", () => resolve({ status: response.statusCode ?? 0, text }));
    })
      .on("error", reject)
      .end(body);
  });
}

/** Gives the JSON of a success, and throws at anything else. */
export async function call<Answer>(...args: Parameters<typeof send>): Promise<Answer> {
  const { status, text } = await send(...args);
  if (status >= 300) throw new Error(`${args[0]} answered ${status}: ${text}`);
  return JSON.parse(text);
}

/** Before a timed step that follows a long one, in which a server may have closed them unnoticed. */
export function dropConnections(): void {
  agent.destroy();
}
