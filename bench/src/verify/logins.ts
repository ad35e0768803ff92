import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import type { protocol } from "@iden3/js-iden3-auth";
import { checkout } from "../common.js";

/** One person's answer to one session's request, with real proofs under the official keys. */
export interface Login {
  request: protocol.AuthorizationRequestMessage;
  token: string;
  did: string;
  /** Unix seconds, just after it was made. */
  madeAt: number;
}

const file = path.join(checkout, ".veilgate/bench/logins.json");

/** Proving takes minutes, so logins are kept. A process of its own makes them, and takes its gigabyte with it. */
export function loadLogins(): Login[] {
  if (!existsSync(file)) {
    const script = path.join(import.meta.dirname, "make-logins.js");
    execFileSync(process.execPath, [script, file], { stdio: ["ignore", process.stderr, process.stderr] });
  }
  return JSON.parse(readFileSync(file, "utf8"));
}
