import { decodeRefusal } from "@veilgate/protocol";
import type { Hex } from "viem";
import { type Decoded, decodeBytes } from "./decode-payload";

export function decodeReport(payload: Hex): Decoded {
  const refusal = decodeRefusal(payload);
  if (!refusal) return decodeBytes(payload);
  return {
    title: "refund" in refusal ? "Refund" : "Refusal",
    facts: Object.entries(refusal).map(([name, value]) => [
      name,
      typeof value === "string" ? value : JSON.stringify(value),
    ]),
  };
}
