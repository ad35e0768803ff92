import type { Request } from "express";
import ipaddr from "ipaddr.js";

const IPV6_PREFIX_BYTES = 7;

/** Names the party that a request counts against: its IPv4 address, or its IPv6 /56. */
export function callerOf({ ip = "" }: Pick<Request, "ip">): string {
  // Some proxies add the caller's port, which differs for each connection.
  const [, bracketed, dotted] = /^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/.exec(ip) ?? [];
  const host = (bracketed ?? dotted ?? ip).replace(/%.*/, "");
  if (!ipaddr.isValid(host)) return "unknown";
  const bytes = ipaddr.process(host).toByteArray();
  return bytes.slice(0, IPV6_PREFIX_BYTES).join(".");
}
