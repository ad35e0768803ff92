import { readFile } from "node:fs/promises";
import path from "node:path";
import { registerPolicy } from "@veilgate/on-chain-verification";
import { compileProject, openContexts } from "@veilgate/policy";
import { expect, test } from "vitest";
import { checkout } from "../support/stack.js";
import { inspectScreen } from "../support/visit.js";

export function alternativesSuite(world) {
  /** The manual's own example, on the route that needs no gateway to know of it. */
  async function pinInvestor() {
    const { owner, info } = world.stack;
    const [, text] = /```yaml\n(.*?)```/s.exec(
      await readFile(path.join(checkout, "docs/alternatives.md"), "utf8"),
    );
    const contexts = await openContexts({ folder: path.join(checkout, "contexts") });
    const variables = { VEILGATE_ISSUER_DID: info.issuerDid };
    const { policies } = await compileProject(text.replace("offChain", "machine"), { contexts, variables });
    await registerPolicy(owner, policies[0], { ...info.contracts, validators: {}, now: 0 });
  }

  test("the visitor chooses, changes her mind, reloads, and is admitted by one scan", async () => {
    await pinInvestor();
    const wallet = await world.holder("choosy", { name: "Choosy", status: "passed" });
    const visit = await world.dapp("choosy", "investor");
    const { page, widget, connect, haveCredentials, link, see, reach } = visit;
    const radio = (name: RegExp) => widget.getByRole("radio", { name });
    await connect();
    await haveCredentials();
    await see("Which of these can you prove?");
    await see("Anyone can also see which of these you proved.");
    expect(await widget.getAttribute("data-step")).toBe("credentials");
    await inspectScreen(visit, "alternatives");

    await radio(/business/).click();
    await see("Business Registration credential");
    await page.reload();
    await reach("credentials");
    expect(await radio(/business/).isChecked()).toBe(true);
    await haveCredentials();
    await expect(wallet.scan(await link("on-chain"))).rejects.toMatchObject({
      code: "NO_MATCHING_CREDENTIAL",
    });

    await radio(/screening/).click();
    await haveCredentials();
    await wallet.scan(await link("on-chain"));
    await see("Admitted until");
    const { admissions } = await world.stack.rollup.whitelistStatus(wallet.address);
    expect(admissions).toMatchObject([{ policy: "investor", proved: ["screened"] }]);
  });
}
