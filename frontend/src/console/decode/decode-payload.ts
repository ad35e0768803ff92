import type { PortalAddresses } from "@veilgate/protocol";
import {
  type Abi,
  type AbiParameter,
  type Address,
  decodeFunctionData,
  type Hex,
  hexToBytes,
  toFunctionSelector,
} from "viem";
import { formatTime } from "../../format";

export type Fact = [name: string, value: string];

/** A payload in a person's terms. Anyone may have written its strings, so show them as text. */
export interface Decoded {
  title: string;
  facts?: Fact[];
  body?: string;
}

/** What a payload's meaning depends on. */
export interface Network {
  gate: Address;
  portals: PortalAddresses;
  /** The symbol of the chain's own coin, which Cartesi calls Ether on every chain. */
  coin: string;
}

const TIMES = ["at", "provedAt", "expiresAt", "endsAt", "signedAt", "completedAt"];
/** In these fields, zero stands for "none". */
const OPTIONALS = ["expiresAt", "userId", "nullifier", "signer", "stateHash"];
/** The last second that a `Date` can hold. */
const MAX_TIME = 8_640_000_000_000;

/** Reads a payload as a call of one of the ABI's functions, if it is one. */
export function decodeCall(abi: Abi, data: Hex): Decoded | undefined {
  const item = abi.find((each) => each.type === "function" && data.startsWith(toFunctionSelector(each)));
  if (item?.type !== "function") return undefined;
  try {
    const { args = [] } = decodeFunctionData({ abi: [item], data });
    return { title: item.name, facts: item.inputs.flatMap((input, at) => factsOf(input, args[at])) };
  } catch {
    return undefined;
  }
}

/** The last resort: JSON, else UTF-8, else hex. */
export function decodeBytes(payload: Hex): Decoded {
  if (payload === "0x") return { title: "Empty" };
  const text = readText(payload);
  if (text === undefined) return { title: "Bytes", body: payload };
  return { title: "Text", body: indentJson(text) ?? text };
}

function factsOf(parameter: AbiParameter, value: unknown): Fact[] {
  const { name = "", type } = parameter;
  if (type === "tuple" && "components" in parameter) {
    return parameter.components.flatMap((part) => factsOf(part, Object(value)[part.name ?? ""]));
  }
  return [[name, textOf(name, value)]];
}

function textOf(name: string, value: unknown): string {
  if (Array.isArray(value)) return value.map((each) => textOf(name, each)).join("\n") || "none";
  if (typeof value === "object" && value)
    return name === "disclosed" ? Object.values(value).join(": ") : describeFields(value);
  if (OPTIONALS.includes(name) && /^(0x)?0+$/.test(String(value))) return "none";
  if (TIMES.includes(name)) return describeTime(value as bigint | number);
  return name === "validFor" ? `${value} seconds` : String(value);
}

/** One entry of a list of structs, on one line. */
export function describeFields(struct: object): string {
  return Object.entries(struct)
    .map(([name, value]) => `${name} ${textOf(name, value).replaceAll("\n", " ")}`)
    .join("; ");
}

export function describeTime(unixSeconds: bigint | number): string {
  return unixSeconds > MAX_TIME ? String(unixSeconds) : formatTime(Number(unixSeconds));
}

function readText(payload: Hex): string | undefined {
  try {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(hexToBytes(payload));
    // Zero bytes are valid UTF-8, but would show as nothing.
    return /(?![\t\n\r])\p{Cc}/u.test(text) ? undefined : text;
  } catch {
    return undefined;
  }
}

function indentJson(text: string): string | undefined {
  try {
    const json = JSON.parse(text);
    // Parsing rounds big numbers and drops repeated keys. Such a text is shown as it came.
    return JSON.stringify(json) === text ? JSON.stringify(json, undefined, 2) : undefined;
  } catch {
    return undefined;
  }
}
