import { readPinnedPolicy } from "@veilgate/protocol/internal/gate";
import { parseLink, SUBMIT_RESPONSE } from "@veilgate/protocol/internal/iden3";
import { expect, test, vi } from "vitest";
import { AGE } from "../support/projects.js";
import { AML } from "../support/widget-world.js";

const MARKUP = "<img src=x onerror=alert(1)>";

export function sdkQuerySuite(world) {
  const query = (
    id,
    subjectTitle,
    credential,
    credentialSubject,
    circuitId = "credentialAtomicQuerySigV2",
  ) => ({
    id,
    subjectTitle,
    circuitId,
    query: { allowedIssuers: [world.stack.info.issuerDid], ...credential, credentialSubject },
  });
  const onChainMetaData = () => ({
    contract_address: world.stack.info.contracts.verifier,
    method_id: SUBMIT_RESPONSE,
  });
  const admissionsOf = async ({ address }) => (await world.stack.rollup.whitelistStatus(address)).admissions;
  const pinnedAdult = async () =>
    (await readPinnedPolicy(world.stack.chain.reader, world.stack.info.contracts, "adult")).requests[0];

  test("an sdkQuery that is a policy, in another order, admits; without a relayer the wallet sends the pass once", async () => {
    const wallet = await world.holder("shuffled", { name: "Ada", status: "passed" });
    const sdkQuery = [
      query(7, MARKUP, AML, { name: {} }),
      query(3, "Adult", AGE, { birthday: { $minAge: 18 } }, "credentialAtomicQuerySigV2OnChain"),
      query(5, "Screened", AML, { status: { $eq: "passed" } }),
    ];
    const noRelay = {
      status: 404,
      headers: { "access-control-allow-origin": "*" },
      json: { code: "RELAY_DISABLED", message: "None." },
    };
    const { page, button, link, see, reports, asked } = await world.viteApp(
      "shuffled",
      { gate: { sdkQuery, appName: "Plant Club", onChainMetaData: onChainMetaData() } },
      { prepare: (context) => context.route(/\/relay$/, (route) => route.fulfill(noRelay)) },
    );
    await see("What Plant Club asks of you");
    await see(MARKUP);
    await button("Sign and continue").click();
    await wallet.scan(await link("off-chain"));
    await wallet.scan(await link("on-chain"));
    await page.getByText("Come in.").waitFor();
    await see("Your admission is provable on chain.");

    const answer = ({ id, circuitId, subjectTitle, query: { type } }, rawProof) => ({
      id,
      circuitId,
      subjectTitle,
      status: "valid",
      proofData: { credentialType: type, rawProof },
    });
    const proof = expect.objectContaining({ pi_a: expect.any(Array) });
    expect(reports).toMatchObject([
      {
        result: {
          walletAddress: wallet.address,
          user: { did: expect.stringMatching(/^did:/), isAuthenticated: true },
          proofs: [
            answer(sdkQuery[0], {
              proof,
              vp: { verifiableCredential: { credentialSubject: { name: "Ada" } } },
            }),
            answer(sdkQuery[1], { circuitId: "credentialAtomicQuerySigV2OnChain" }),
            answer(sdkQuery[2], { proof }),
          ],
          eligibility: { passed: true, summary: `Proved: ${MARKUP}; Adult; Screened.` },
          onChain: { txHash: expect.stringMatching(/^0x[\da-f]{64}$/) },
        },
      },
    ]);
    expect(reports[0].result.proofs[2].proofData.rawProof.vp).toBeUndefined();
    expect(await admissionsOf(wallet)).toMatchObject([{ policy: "signer" }]);
    expect(asked).toEqual(["personal_sign", "eth_sendTransaction"]);
    expect(await page.evaluate("JSON.stringify([localStorage, sessionStorage])")).not.toContain('Ada\\"');
  });

  test("any other is only verified, in the page's words, with an enrolment at anyone's issuer", async () => {
    const wallet = await world.holder("verified", { name: "Bo", status: "failed" });
    const enrolUrl = "https://issuer.example/start";
    const sdkQuery = [
      { ...query(1, "Name", AML, { name: {} }), enrolUrl },
      { ...query(2, "Screened", AML, { status: { $eq: "passed" } }), optional: true },
      { ...(await pinnedAdult()), enrolUrl: "javascript:alert(1)" },
    ];
    const { page, button, link, reports, asked } = await world.viteApp("verified", {
      provider: { text: { showCode: "Weiter" } },
      gate: { sdkQuery, onChainMetaData: onChainMetaData() },
    });
    await button("Get it").click();
    expect(await page.getByRole("link", { name: "Open the issuer's page" }).getAttribute("href")).toBe(
      enrolUrl,
    );
    await button("I have it now").click();
    await button("Weiter").click();
    await wallet.scan(await link("off-chain"));
    await wallet.scan(await link("on-chain"));
    await vi.waitUntil(() => reports.length > 0, 20_000);
    expect(reports).toMatchObject([
      {
        result: {
          eligibility: { passed: true },
          proofs: [{ status: "valid" }, { status: "failed" }, { status: "valid" }],
        },
      },
    ]);
    expect([reports[0].result.onChain, asked, await admissionsOf(wallet)]).toEqual([undefined, [], []]);
  });

  test("the gate's own request, pasted in, is its policy, and names the wallet that signed in", async () => {
    const wallet = await world.holder("pasted");
    const { link, reach, see, asked } = await world.viteApp("pasted", {
      deployment: { wallets: ["privado"] },
      gate: { sdkQuery: [{ ...(await pinnedAdult()), id: 1 }] },
    });
    await see("1 of 2: sign in");
    await wallet.scan(await link("on-chain"));
    await see("2 of 2: now send your proof");
    const request = await link("on-chain");
    expect(parseLink(request).message.to).toMatch(/^did:/);
    await wallet.scan(request);
    await reach("done");
    expect([await admissionsOf(wallet), asked]).toMatchObject([
      [{ policy: "adult" }],
      ["eth_sendTransaction"],
    ]);
  });

  test("a query under the id of another request is refused, and not called proved", async () => {
    const pinned = await pinnedAdult();
    const sdkQuery = [
      { ...pinned, query: { ...pinned.query, credentialSubject: { birthday: { $lt: 19000101 } } } },
    ];
    const { see } = await world.viteApp("pasted", { gate: { sdkQuery } });
    await see("asks something else than the verifier's request");
  });

  test("a policy's off-chain part alone is verified, under the page's own ids", async () => {
    const wallet = await world.holder("partial", { name: "Cy", status: "passed" });
    const sdkQuery = [
      query(1, "Name", AML, { name: {} }),
      query(2, "Screened", AML, { status: { $eq: "passed" } }),
    ];
    const { button, link, reports } = await world.viteApp("partial", { gate: { sdkQuery } });
    await button("Continue").click();
    await wallet.scan(await link("off-chain"));
    await vi.waitUntil(() => reports.length > 0, 20_000);
    const disclosure = { rawProof: { vp: { verifiableCredential: { credentialSubject: { name: "Cy" } } } } };
    expect(reports[0].result.proofs).toMatchObject([
      { status: "valid", proofData: disclosure },
      { status: "valid" },
    ]);
  });

  test("a method that the verifier lacks reaches onError once, by name", async () => {
    const gate = {
      sdkQuery: [await pinnedAdult()],
      onChainMetaData: { ...onChainMetaData(), method_id: "b68967e2" },
    };
    const { see, reports } = await world.viteApp("mistaken", { gate });
    await see("onChainMetaData.method_id is not a method of this verifier");
    await vi.waitUntil(() => reports.length > 0, 20_000);
    expect(reports).toEqual([{ code: "REQUEST_INVALID", reason: expect.stringContaining(SUBMIT_RESPONSE) }]);
  });

  test("a card on IPFS comes through the deployment's gateway", async () => {
    const prepare = (context) =>
      context.route("https://ipfs.example/ipfs/QmCard", (route) =>
        route.fulfill({ json: { title: "From IPFS" }, headers: { "access-control-allow-origin": "*" } }),
      );
    const props = {
      deployment: { ipfsGateway: "https://ipfs.example" },
      card: { displayMethod: { id: "ipfs://QmCard" } },
    };
    const { page } = await world.viteApp("carded", props, { prepare });
    await page.getByText("From IPFS").waitFor();
  });

  test("a card from a hostile issuer runs nothing, loads nothing from a third party, and can be read", async () => {
    const id = "https://issuer.example/card.json";
    const json = {
      title: MARKUP,
      titleTextColor: "#fff",
      backgroundColor: "#ffffff",
      descriptionTextColor: "red; background: url(https://tracker.example/a)",
      description: "A card",
      backgroundImageUrl: "https://tracker.example/b.png",
      logo: {
        uri: `data:image/svg+xml;base64,${btoa('<svg xmlns="http://www.w3.org/2000/svg"><script>throw 1</script></svg>')}`,
      },
    };
    const prepare = (context) =>
      context.route(id, (route) => route.fulfill({ json, headers: { "access-control-allow-origin": "*" } }));
    const { page, violations } = await world.viteApp(
      "carded",
      { card: { displayMethod: { id, type: "Iden3BasicDisplayMethodV1" } } },
      { prepare },
    );
    await page.getByText(MARKUP).waitFor();
    expect(await page.locator("img").count()).toBe(1);
    expect(await violations()).toEqual([]);
  });
}
