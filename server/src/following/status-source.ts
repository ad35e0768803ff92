import { fetchJson, VeilgateError } from "@veilgate/protocol";
import {
  foldRevocationProof,
  hashState,
  NONCE_BITS,
  type RevocationProof,
} from "@veilgate/protocol/internal/hashing";
import { HttpStatusError } from "@veilgate/protocol/internal/http";
import { FIELD_ORDER, fromLittleEndian } from "@veilgate/protocol/internal/iden3";
import { z } from "zod";
import { type StatusUrls, statusUrlOf } from "./status-urls.js";

/** A proof that fits `state`. Only the chain can say whether that is the issuer's state. */
export interface Status extends RevocationProof {
  state: bigint;
}

export type StatusSource = (issuer: string, nonce: bigint) => Promise<Status>;

const LIMITS = { timeoutMs: 5000, maxBytes: 65_536, redirect: "error" } as const;

const element = z.bigint().lt(FIELD_ORDER);
const decimal = z
  .string()
  .regex(/^\d{1,78}$/)
  .transform(BigInt)
  .pipe(element);
// Issuers leave out the root of an empty tree.
const root = z
  .string()
  .regex(/^[0-9a-f]{64}$/i)
  .nullish()
  .transform((hex) => fromLittleEndian(Buffer.from(hex ?? "", "hex")))
  .pipe(element);
const leaf = z.object({ key: decimal, value: decimal }).nullish();

const answerShape = z.object({
  issuer: z.object({ claimsTreeRoot: root, revocationTreeRoot: root, rootOfRoots: root }),
  mtp: z.object({
    existence: z.boolean(),
    siblings: z.array(decimal).max(NONCE_BITS).nullish(),
    node_aux: leaf,
    // Earlier releases of js-merkletree write this name.
    nodeAux: leaf,
  }),
});

/** Asks the issuers' public status routes, at the operator's URLs and nowhere else. */
export function createStatusSource(urls: StatusUrls, onRequest: () => void): StatusSource {
  return async (issuer, nonce) => {
    const url = statusUrlOf(urls, issuer, nonce);
    if (!url) throw statusUnavailable(issuer, "VEILGATE_STATUS_URLS has no URL for it");
    onRequest();
    // The fetch's own error is dropped, since it quotes the URL, and so the nonce.
    const answer = await fetchJson(url, LIMITS).catch(({ cause }) => {
      const fault =
        cause instanceof HttpStatusError ? `answered HTTP ${cause.status}` : "gave no JSON answer";
      throw statusUnavailable(issuer, `its status source ${fault}`);
    });
    return readStatus(issuer, nonce, answer);
  };
}

export function readStatus(issuer: string, nonce: bigint, answer: unknown): Status {
  const { data } = answerShape.safeParse(answer);
  if (!data) throw statusUnavailable(issuer, "its status source's answer is not a revocation status");
  const { existence, siblings, node_aux, nodeAux } = data.mtp;
  const { claimsTreeRoot, revocationTreeRoot, rootOfRoots } = data.issuer;
  const last = existence ? { key: nonce, value: 0n } : (node_aux ?? nodeAux ?? undefined);
  const proof = foldRevocationProof(nonce, siblings ?? [], last);
  if (proof.root !== revocationTreeRoot)
    throw statusUnavailable(issuer, "its status source's proof does not lead to its revocation root");
  return { ...proof, state: hashState(claimsTreeRoot, revocationTreeRoot, rootOfRoots) };
}

export function statusUnavailable(issuer: string, cause: string): VeilgateError {
  return new VeilgateError("STATUS_UNAVAILABLE", `The revocations of ${issuer} can't be read: ${cause}.`, {
    hint: "Try again later.",
  });
}
