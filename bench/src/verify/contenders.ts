import type { resolver } from "@iden3/js-iden3-auth";
import { compileRequest } from "@veilgate/policy";
import { createVerifierPool, type VerifierPoolOptions } from "@veilgate/verifier/pool";
import { contexts, createFullVerifier } from "../full-verifier.js";
import type { Login } from "./logins.js";

/** Verifies one login in full, and throws unless it is accepted. */
export type Attempt = () => Promise<void>;

// Both read contexts and chain facts from memory, so that only their own work is timed.
export async function prepareVeilgate(logins: Login[]): Promise<Attempt[]> {
  const chain: VerifierPoolOptions["chain"] = {
    read: async (questions) => ({
      facts: questions.map((question) => ({ question, answer: { status: "latest" } })),
    }),
  };
  const pool = await createVerifierPool({ chain });
  return Promise.all(
    logins.map(async ({ request, token, did, madeAt: now }) => {
      const compiled = await compileRequest(request, { contexts, now });
      return async (): Promise<void> => {
        const verdict = await pool.verify(compiled, { token }, { now });
        if (verdict.did !== did) throw new Error(`Veilgate refused a login: ${verdict.error?.message}`);
      };
    }),
  );
}

export async function prepareFullVerify(logins: Login[]): Promise<Attempt[]> {
  const latest = async (state: bigint): Promise<resolver.ResolvedState> => ({
    latest: true,
    genesis: false,
    state,
    transitionTimestamp: 0,
  });
  const verifier = await createFullVerifier({ resolve: (_, state) => latest(state), rootResolve: latest });
  return logins.map(({ request, token, did, madeAt }) => async (): Promise<void> => {
    // It reads the clock itself, and the logins may have been kept for days.
    const acceptedProofGenerationDelay = Date.now() - madeAt * 1000 + 3_600_000;
    const response = await verifier.fullVerify(token, request, { acceptedProofGenerationDelay });
    if (response.from !== did) throw new Error("fullVerify named another sender.");
  });
}
