import path from "node:path";
import { createGateClient } from "@veilgate/on-chain-verification";
import { expect, onTestFinished, test } from "vitest";
import { outcome, trySigning } from "./support/dapp.js";
import { AGE, createProject, queryOf } from "./support/projects.js";
import { startTestStack } from "./support/stack.js";

// The demo makes real proofs of the other V2 circuit for the chain, SigV2OnChain.
test("a real MTPV2OnChain proof is taken by iden3's verifier, and admits", async () => {
  const queries = [queryOf(AGE, { documentType: { $in: [1, 2] } }, "MTP")];
  const folder = await createProject({ name: "Test", policies: { documented: { validFor: "1d", queries } } });
  const stack = await startTestStack({ policyFile: path.join(folder, "veilgate.yaml") });
  onTestFinished(stack.stop);
  const carol = await stack.people.holder("carol");
  await stack.people.issue({ holder: "carol", ...AGE, fields: { birthday: "19800101", documentType: "1" } });

  const { transactions, simulated = false } = await carol.scan(stack.info.links.documented.deepLink);
  expect([transactions.length, simulated]).toEqual([1, false]);
  const gate = createGateClient(carol.client, stack.info.contracts.gate);
  expect(await outcome(stack, gate.admit("documented", carol.address))).toBe("accepted");
  expect(await trySigning(stack, carol.client)).toBe("accepted");
});
