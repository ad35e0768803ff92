import { randomUUID } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import type { DevelopmentKey, LocalStack, LocalStackOptions } from "@veilgate/devnet";
import { createDocumentLoader, didOfAccount } from "@veilgate/devnet/internal";
import { compileRequest, openContexts } from "@veilgate/policy";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { AUTHORIZATION_REQUEST, PLAIN_MESSAGE, ZK_MESSAGE } from "@veilgate/protocol/internal/iden3";
import { createVerifier, type Verdict } from "@veilgate/verifier";
import { createChainReader } from "@veilgate/verifier/chain";
import { createReferenceVerifier, writeKeys } from "./reference-verifier.js";
import { pinSampleContext, SAMPLE_CONTEXT } from "./sample-credentials.js";
import { startTestStack } from "./stack.js";

export interface Ask {
  circuitId: string;
  id?: number | string;
  optional?: boolean;
  params?: object;
  /** By default, possession of a merklized sample from any issuer. */
  query?: object;
}

export type Request = ReturnType<typeof requestFor>;

export interface Judgements {
  /** "accepted", or the message that `fullVerify` threw. */
  reference: string;
  /** A request that doesn't compile is refused with that error. */
  ours: Verdict;
}

export type Judge = (request: Request, token: string) => Promise<Judgements>;

export interface SampleWorld extends Pick<LocalStack, "info" | "people" | "stop"> {
  /** Gives both verifiers these keys, or leaves them their own. */
  judgeWith(keys?: Record<string, DevelopmentKey>): Promise<Judge>;
}

export function requestFor(asks: Ask[], authCircuit?: string) {
  const thid: string = randomUUID();
  const scope = asks.map(({ query, ...ask }, index) => ({
    id: index + 1,
    ...ask,
    query: { allowedIssuers: ["*"], context: SAMPLE_CONTEXT, type: "Merklized", ...query },
  }));
  const accept = authCircuit && [`iden3comm/v1;env=${ZK_MESSAGE};circuitId=${authCircuit};alg=groth16`];
  return {
    id: thid,
    thid,
    typ: PLAIN_MESSAGE,
    type: AUTHORIZATION_REQUEST,
    from: didOfAccount(`0x${"11".repeat(20)}`),
    body: { callbackUrl: "https://veilgate.example/callback", scope, ...(accept ? { accept } : {}) },
  };
}

/** A local stack whose issuers can issue the samples. */
export async function startSampleWorld(options: Partial<LocalStackOptions> = {}): Promise<SampleWorld> {
  const folder = await mkdtemp(path.join(tmpdir(), "veilgate-samples-"));
  await pinSampleContext(folder);
  const contexts = await openContexts({ folder });
  const { info, people, stop } = await startTestStack({ ...options, contextFolders: [folder] });
  const { rpc, chainId } = info;
  const { state } = info.contracts;
  const chain = createChainReader({
    networks: { "local:dev": { rpcUrl: rpc, chainId, stateAddress: state } },
    cacheMs: 0,
  });

  async function judgeWith(keys?: Record<string, DevelopmentKey>): Promise<Judge> {
    if (keys) await writeKeys(folder, keys);
    const documentLoader = createDocumentLoader(contexts);
    const reference = await createReferenceVerifier({
      rpc,
      state,
      documentLoader,
      circuitsDir: keys && folder,
    });
    const verifier = await createVerifier(keys && { keys });

    async function verify(request: Request, token: string): Promise<Verdict> {
      const now = Math.floor(Date.now() / 1000);
      const compiled = await compileRequest(request, { contexts, now }).catch((error) => {
        if (error instanceof VeilgateError) return error;
        throw error;
      });
      if (compiled instanceof VeilgateError) {
        return {
          ok: false,
          did: null,
          proofs: [],
          error: { code: compiled.code, message: compiled.message },
        };
      }
      const examination = verifier.examine(compiled, { token }, now);
      return verifier.finish(examination, await chain.read(examination.questions));
    }
    return async (request, token) => ({
      ours: await verify(request, token),
      // A copy, since it writes into the request.
      reference: await reference
        .fullVerify(token, JSON.parse(JSON.stringify(request)))
        .then(() => "accepted", reasonOf),
    });
  }

  return {
    info,
    people,
    judgeWith,
    async stop(): Promise<void> {
      await stop();
      await rm(folder, { recursive: true });
    },
  };
}
