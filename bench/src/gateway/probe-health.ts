// A worker thread that times /health again and again, each time on a new connection as a probe has, and posts the times.
import { setTimeout as sleep } from "node:timers/promises";
import { parentPort, workerData } from "node:worker_threads";
import { call, dropConnections } from "../http.js";

const { url, seconds } = workerData as { url: string; seconds: number };
const times: number[] = [];
for (const end = performance.now() + seconds * 1000; performance.now() < end; await sleep(50)) {
  dropConnections();
  const start = performance.now();
  await call(`${url}/health`);
  times.push(Math.round(performance.now() - start));
}
parentPort?.postMessage(times);
