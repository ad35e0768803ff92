import { api, type Preview, type ScanResult } from "./api.js";

export interface Scan {
  preview: Preview;
  startedAt: number;
  result: Promise<ScanResult>;
}

// A scan can't be called off. If its link comes back meanwhile, it must not be approved and sent twice.
const running = new Map<string, Scan>();

export function runningScan(holder: string, link: string): Scan | undefined {
  return running.get(JSON.stringify([holder, link]));
}

export function startScan(holder: string, link: string, preview: Preview): Scan {
  const key = JSON.stringify([holder, link]);
  // The link may have expired while it was on show, and only a preview says so plainly.
  const result = api
    .preview(link)
    .then(() => api.scan(holder, link))
    .finally(() => running.delete(key));
  const scan = { preview, startedAt: performance.now(), result };
  running.set(key, scan);
  return scan;
}
