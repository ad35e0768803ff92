import type { VerifierGeneration } from "@veilgate/protocol";
import { type Hex, toHex } from "viem";
import { encodeRegistration, multiRequestOf, type Request } from "./generation.js";

/** A word of a call that the gate fills with one of the roller's ids. */
interface Blank {
  call: number;
  offset: number;
  id: number;
}

const SELECTOR_BYTES = 4;
const WORD_BYTES = 32;

/** The ids that registering these requests takes: the requests', then the groups', then the multi-request's. */
export function idsOf(requests: Request[], generation: VerifierGeneration): bigint[] {
  const groupIds = new Set(requests.map(({ groupId }) => groupId).filter(Boolean));
  const multi = multiRequestOf(requests, generation);
  return [...requests.map(({ requestId }) => requestId), ...groupIds, ...(multi ? [multi.id] : [])];
}

/**
 * The calls that register the requests, with a blank wherever an id stands. Ids are first come, first served, so a
 * stranger could take one that a schedule fixed in advance. Each id is a hash, so no other word equals it.
 */
export function withBlankIds(
  requests: Request[],
  generation: VerifierGeneration,
): { calls: Hex[]; requestIds: bigint[]; blanks: Blank[] } {
  const ids = idsOf(requests, generation).map((id) => toHex(id, { size: WORD_BYTES }).slice(2));
  const multi = multiRequestOf(requests, generation);
  const blanks: Blank[] = [];
  const calls = [...encodeRegistration(requests, generation), ...(multi ? [multi.call] : [])].map(
    (data, call): Hex => {
      const start = "0x".length + 2 * SELECTOR_BYTES;
      const words = data.slice(start).replace(/.{64}/g, (word, digit: number) => {
        const id = ids.indexOf(word);
        if (id === -1) return word;
        blanks.push({ call, offset: SELECTOR_BYTES + digit / 2, id });
        return "00".repeat(WORD_BYTES);
      });
      return `${data.slice(0, start) as Hex}${words}`;
    },
  );
  return { calls, requestIds: requests.map(() => 0n), blanks };
}
