const worker = new URL("../../dist/pool/worker.js", import.meta.url);

/** The real worker, but it first runs the JavaScript in each request's `fault`. */
export const faultyWorker = scriptOf(`
  import { parentPort } from "node:worker_threads";
  const on = parentPort.on.bind(parentPort);
  parentPort.on = (event, listener) => on(event, (logins) => {
    for (const { request } of logins) if (request.fault) new Function("request", request.fault)(request);
    listener(logins);
  });
  await import(${JSON.stringify(worker)});
`);

export function scriptOf(source: string): URL {
  return new URL(`data:text/javascript,${encodeURIComponent(source)}`);
}
