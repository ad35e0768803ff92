import { isIP } from "node:net";
import ipaddr from "ipaddr.js";

/**
 * The name that ipaddr.js gives to an IP address's range, such as "loopback" or "private". An IPv4 address that is
 * mapped into IPv6 counts as IPv4. A host name has no range.
 */
export function addressRangeOf(host: string): string | undefined {
  if (!isIP(host) || !ipaddr.isValid(host)) return undefined;
  // ipaddr.js reads the obsolete ::10.0.0.1 as ::ffff:10.0.0.1, which is another address.
  return /^::\d+\./.test(host) ? "reserved" : ipaddr.process(host).range();
}
