import { parseEther } from "viem";

/** Reads an amount of the chain's coin. `parseEther` alone would take a minus sign, and round a 19th decimal. */
export function parseAmount(typed: string): { value: bigint; error?: undefined } | { error: string } {
  const text = typed.trim();
  // "1,500" is one and a half to some people, and a thousand times that to others.
  if (text.includes(","))
    return {
      error: "The amount has a comma. Write decimals with a point, as in 0.5, and don't group digits.",
    };
  if (/^\d*\.\d{19,}$/.test(text)) return { error: "The amount has more than 18 decimals." };
  if (!/^-?(\d+\.?|\d*\.\d+)?$/.test(text))
    return { error: "Write the amount with only digits and a point, as in 0.5." };
  const value = /^[\d.]/.test(text) ? parseEther(text) : 0n;
  return value > 0n ? { value } : { error: "Give an amount above zero, such as 0.01." };
}
