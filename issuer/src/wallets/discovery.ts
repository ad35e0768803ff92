import { authCircuitIds, PLAIN_MESSAGE, ZK_MESSAGE } from "@veilgate/protocol/internal/iden3";
import { z } from "zod";

export const featureQueries = z.object({
  queries: z.array(z.object({ "feature-type": z.string(), match: z.string().max(200).nullish() })).max(16),
});

/** The answer to DIDComm's discover-features. `protocols` is the types of message that the agent takes. */
export function discloseFeatures({ queries }: z.output<typeof featureQueries>, protocols: string[]): object {
  const features = new Map([
    [
      "accept",
      [
        `iden3comm/v1;env=${PLAIN_MESSAGE}`,
        `iden3comm/v1;env=${ZK_MESSAGE};circuitId=${authCircuitIds.join(",")};alg=groth16`,
      ],
    ],
    ["protocol", protocols],
    ["header", ["id", "typ", "type", "thid", "body", "from", "to", "created_time", "expires_time"]],
  ]);
  const disclosures = queries.flatMap(({ "feature-type": type, match }) =>
    (features.get(type) ?? [])
      .filter((id) => !match || matches(id, match))
      .map((id) => ({ "feature-type": type, id })),
  );
  return { disclosures };
}

/** `*` is any text. A regular expression made from a stranger's pattern could take exponential time. */
function matches(text: string, pattern: string): boolean {
  const [first = "", ...pieces] = pattern.split("*");
  const last = pieces.pop();
  if (last === undefined) return text === first;
  let from = text.startsWith(first) ? first.length : -1;
  for (const piece of pieces) {
    const at = from < 0 ? -1 : text.indexOf(piece, from);
    from = at < 0 ? -1 : at + piece.length;
  }
  return from >= 0 && text.slice(from).endsWith(last);
}
