import type { Whitelist } from "@veilgate/whitelist";
import { parseAddress } from "@veilgate/whitelist/internal";
import type { Address } from "viem";
import type { Answer } from "./backend-api.js";

/** Answers what a backend asks about an address, as of the input that it is handling. */
export function answerQuestion(whitelist: Whitelist, path: string): Answer | undefined {
  const [, route, first = "", second = "", ...rest] = path.split("/");
  if (rest.length > 0) return undefined;
  if (route === "whitelist" && second === "") return json(whitelist.status(readAddress(first)));
  if (route === "nullifiers") return json({ nullifiers: whitelist.nullifiersAt(first, readAddress(second)) });
  return undefined;
}

function json(value: object): Answer {
  return { status: 200, body: JSON.stringify(value) };
}

function readAddress(text: string): Address {
  const address = parseAddress(text);
  if (address) return address;
  throw new TypeError("The path must end in an address: 0x and 40 hex digits.");
}
