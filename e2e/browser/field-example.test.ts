// A well-known example of three queries, on Redbelly's published contexts and schemas, as its page would write it.
import path from "node:path";
import { describe, expect, test, vi } from "vitest";
import { fieldContextsFolder } from "../support/offchain-vectors.js";
import { createProject } from "../support/projects.js";
import { hasVectors } from "../support/vectors.js";
import { shouldRun } from "../support/visit.js";
import { useWidgetWorld } from "../support/widget-world.js";

const CONTEXTS =
  "https://raw.githubusercontent.com/redbellynetwork/receptor-schema/refs/heads/main/schemas/json-ld";
const queryOf = (type: string, credentialSubject: object, more = {}) => ({
  allowedIssuers: ["*"],
  context: `${CONTEXTS}/${type}.jsonld`,
  type,
  credentialSubject,
  ...more,
});
const unrevoked = { skipClaimRevocationCheck: true };
const sdkQuery = [
  {
    id: 3,
    subjectTitle: "18+ Years Old",
    circuitId: "credentialAtomicQuerySigV2OnChain",
    query: queryOf("EssentialIdCredential", { birthDate: { $lt: 20070622 } }),
  },
  {
    id: 6,
    subjectTitle: "Pass AML & CTF Checks",
    circuitId: "credentialAtomicQuerySigV2",
    query: queryOf("AMLCTFCredential", { amlCheckStatus: { $eq: "passed" } }, unrevoked),
  },
  {
    id: 8,
    subjectTitle: "Full Name",
    circuitId: "credentialAtomicQuerySigV2",
    query: queryOf("EssentialIdCredential", { name: {} }, unrevoked),
  },
];

describe.runIf(shouldRun && hasVectors)("in Chromium, on the legacy verifier", () => {
  const world = useWidgetWorld(async () => {
    const policies = { eligible: { validFor: "90d", allowAnyIssuer: true, queries: sdkQuery } };
    const policyFile = path.join(await createProject({ name: "Eligibility", policies }), "veilgate.yaml");
    return { policyFile, policy: "eligible", contextFolders: [fieldContextsFolder], verifier: "legacy" };
  });

  test("a visitor with no credential enrols twice, proves three queries, and reaches onSuccess", async () => {
    const { info, people, rollup, chain } = world.stack;
    const wallet = await people.holder("ada");
    const onChainMetaData = { contract_address: info.contracts.verifier, method_id: "ade09fcd" };
    const { page, context, button, link, reports } = await world.viteApp("ada", {
      deployment: { enrolUrls: info.enrolUrls },
      gate: { sdkQuery, onChainMetaData },
    });

    async function enrol(credential: RegExp, fields: Record<string, string>) {
      await button(credential).click();
      const signIn = await link("credentials");
      await wallet.scan(signIn);
      const [form] = await Promise.all([
        context.waitForEvent("page"),
        page.getByRole("link", { name: "Open the check" }).click(),
      ]);
      await form.getByLabel("who you are").fill("ada");
      for (const [name, value] of Object.entries(fields)) {
        const input = form.locator(`[name="${name}"]`);
        const isChoice = (await input.evaluate(({ tagName }) => tagName)) === "SELECT";
        await (isChoice ? input.selectOption(value) : input.fill(value));
      }
      await button("Get credential", form).click();
      await form.getByText("Declared.").waitFor();
      await form.close();
      await wallet.scan(await link("credentials"));
    }

    expect(await wallet.credentials()).toEqual([]);
    await enrol(/^Get it: Essential/, {
      name: "Ada Lovelace",
      birthDate: "1996-04-24",
      referenceId: "P1234567",
      country: "Australia",
      documentType: "PASSPORT",
      expiryDate: "20350101",
      publicAddress: wallet.address,
    });
    await enrol(/^Get it: AML/, {
      amlCheckStatus: "passed",
      pepStatus: "passed",
      sanctionsCheck: "passed",
      adverseMediaStatus: "passed",
      monitoringStatus: "active",
    });
    await button("Sign and continue").click();
    await wallet.scan(await link("off-chain"));
    const [{ hash }] = (await wallet.scan(await link("on-chain"))).transactions;
    expect((await chain.reader.getTransaction({ hash })).input).toMatch(/^0xade09fcd/);

    await vi.waitUntil(() => reports.length > 0, 30_000);
    const name = { vp: { verifiableCredential: { credentialSubject: { name: "Ada Lovelace" } } } };
    expect(reports).toMatchObject([
      {
        result: {
          walletAddress: wallet.address,
          eligibility: { passed: true },
          proofs: [
            { id: 3, status: "valid" },
            { id: 6, status: "valid" },
            { id: 8, status: "valid", proofData: { rawProof: name } },
          ],
        },
      },
    ]);
    expect((await rollup.whitelistStatus(wallet.address)).admissions).toMatchObject([{ policy: "eligible" }]);
  });
});
