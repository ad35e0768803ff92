import type { AbiParameter, Hex } from "viem";

const WORD = 32;
const ARRAY = /^(.*)\[(\d*)\]$/;

/**
 * Whether an encoding's values follow each other, with no gap, overlap or trailing byte. Ask before decoding: a
 * decoder copies a value for each offset that points at it, so 64 KB of `bytes[]` could fill the machine's heap.
 */
export function hasCanonicalLayout(parameters: readonly AbiParameter[], encoded: Hex): boolean {
  const size = (encoded.length - 2) / 2;
  const wordAt = (at: number): number => Number.parseInt(encoded.slice(2 + 2 * at, 2 + 2 * (at + WORD)), 16);

  /** Both functions give the position after what they walk over, or NaN if it is out of place. */
  function skipList(list: readonly AbiParameter[], start: number): number {
    const tails: [AbiParameter, position: number][] = [];
    let end = start;
    for (const parameter of list) {
      if (isDynamic(parameter)) {
        tails.push([parameter, start + wordAt(end)]);
        end += WORD;
      } else end = skip(parameter, end);
    }
    for (const [parameter, position] of tails) {
      if (position !== end) return Number.NaN;
      end = skip(parameter, end);
    }
    return end;
  }

  function skip(parameter: AbiParameter, at: number): number {
    const [, type, length] = ARRAY.exec(parameter.type) ?? [];
    if (type) {
      const [count, start] = length ? [Number(length), at] : [wordAt(at), at + WORD];
      const fits = start + count * WORD <= size;
      return fits ? skipList(Array(count).fill({ ...parameter, type }), start) : Number.NaN;
    }
    if ("components" in parameter) return skipList(parameter.components, at);
    return at + WORD + (isDynamic(parameter) ? WORD * Math.ceil(wordAt(at) / WORD) : 0);
  }

  return skipList(parameters, 0) === size;
}

function isDynamic(parameter: AbiParameter): boolean {
  if (/^(?:bytes|string)\b|\[\]/.test(parameter.type)) return true;
  return "components" in parameter && parameter.components.some(isDynamic);
}
