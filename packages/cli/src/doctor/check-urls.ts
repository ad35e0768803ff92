import { isDeepStrictEqual } from "node:util";
import ipaddr from "ipaddr.js";
import type { ProjectInfo } from "../stack-file.js";
import { ask } from "./ask.js";
import { type Finding, fail, orElse, type Patient, warn } from "./finding.js";

const LOCAL_FIX = "Start an HTTPS tunnel, and run: veilgate up --public-url URL";

/** The ranges of addresses that no phone reaches over the internet, as ipaddr.js names them. */
const UNROUTABLE = ["unspecified", "loopback", "private", "carrierGradeNat", "linkLocal", "uniqueLocal"];

/** Why a phone can't use a URL, judged by its text alone. */
export function whyUnreachable(url: string): string | undefined {
  const { protocol, hostname } = new URL(url);
  const host = hostname.replace(/^\[|\]$|\.$/g, "");
  const isPrivate = ipaddr.isValid(host)
    ? UNROUTABLE.includes(ipaddr.process(host).range())
    : /^[^.]*$|\.(?:localhost|local|internal|lan|home\.arpa)$/.test(host);
  if (isPrivate) return "is not on the internet";
  return protocol === "https:" ? undefined : "is not HTTPS";
}

export function judgeUrl({ stack }: Patient, what: string, url: string, fix: string): Finding | undefined {
  const why = whyUnreachable(url);
  if (!why) return undefined;
  const message = `A phone can't use ${what}: ${url} ${why}.`;
  return stack ? warn(message, LOCAL_FIX) : fail(message, fix);
}

export async function checkUrls(patient: Patient): Promise<Finding[]> {
  const { network, file, stack, flag } = patient;
  if (stack) return checkTunnel(patient, stack);
  // The file's, since those are what the page is given.
  const {
    rpc,
    rollupRpc,
    inspect,
    gateway,
    enrolUrls = {},
  } = file?.deployment ?? { ...network, rpc: network.publicRpcUrl };
  const { frontend, issuer } = network;
  const enrolments = Object.entries(enrolUrls).map(([type, url]) => [`enrolUrls.${type}`, url] as const);
  const named = [
    ...Object.entries({ publicRpcUrl: rpc, rollupRpc, inspect, gateway, issuer, frontend }),
    ...enrolments,
  ];
  const urls = named.filter((entry): entry is [string, string] => entry[1] !== undefined);
  return orElse(
    urls.map(([key, url]) =>
      judgeUrl(
        patient,
        key,
        url,
        `Give ${key} a public HTTPS URL in networks.json, and run: veilgate deploy${flag}`,
      ),
    ),
    `Of ${urls.length} URLs, none is private or plain HTTP.`,
  );
}

/** On the local stack a phone is given only what lies behind the public URL. */
async function checkTunnel(patient: Patient, { tunnel, gateway }: ProjectInfo): Promise<Finding[]> {
  if (!tunnel)
    return [warn("Only the development wallet can reach the local stack, and no phone.", LOCAL_FIX)];
  const fix = `Point the tunnel at ${tunnel.to}.`;
  const [outside, inside] = await Promise.all([
    ask(`${tunnel.from}/gateway/.well-known/jwks.json`, fix),
    ask(`${gateway}/.well-known/jwks.json`, "Start the local stack again."),
  ]);
  return orElse(
    [
      !isDeepStrictEqual(outside, inside) && fail(`${tunnel.from} does not lead to this stack.`, fix),
      judgeUrl(patient, "the public URL", tunnel.from, fix),
    ],
    `${tunnel.from} leads to this stack.`,
  );
}
