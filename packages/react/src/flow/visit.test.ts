import { expect, test } from "vitest";
import { address, NOW, policy, whitelistWith } from "../gate.fixture.js";
import { createVisit } from "./visit.js";

test.each([
  ["machine", "onChain", "PROOF_EXPIRED"],
  [undefined, "offChain", "PROOF_EXPIRED"],
  // On chain a refusal is shown only with the proof that it is about.
  [undefined, "onChain", undefined],
])(
  "a second browser starts at the credentials; under %s, %s shows the refusal %s",
  async (own, route, code) => {
    const found = { txHash: "0x02", provedAt: NOW };
    const connection = {
      deployment: { enrolUrls: { KYCAgeCredential: "https://issuer.example/enrol" } },
      findAttestation: async () => found,
      findForwarded: async () => ({ found, cursor: 1n }),
      readDelivery: async () => ({ stage: "refused", refusal: { code: "PROOF_EXPIRED", message: "No." } }),
      readAccount: async () => ({ proofs: {}, whitelist: whitelistWith() }),
    };
    const visit = createVisit(connection, { ask: {}, address, identity: `${own} ${route}`, policy: "adult" });
    const criteria = policy.requests.map((request) => ({ ...request, route }));
    await visit.read({ policy: { ...policy, route: own }, criteria });
    expect([visit.view().step, visit.view().problem?.code]).toEqual(["credentials", code]);
  },
);
