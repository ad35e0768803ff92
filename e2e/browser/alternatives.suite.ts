import { readFile } from "node:fs/promises";
import path from "node:path";
import { registerPolicy } from "@veilgate/on-chain-verification";
import { compileProject, openContexts } from "@veilgate/policy";
import { readPinnedPolicy } from "@veilgate/protocol/internal/gate";
import { linksToPolicy } from "@veilgate/protocol/internal/iden3";
import { expect, test } from "vitest";
import { checkout } from "../support/stack.js";
import { inspectScreen } from "../support/visit.js";
import { AML } from "../support/widget-world.js";

export function alternativesSuite(world) {
  /** The manual's own example, on a route that needs no gateway to know of it. */
  async function pinInvestor(name: string, route: string) {
    const { owner, info } = world.stack;
    const [, text] = /```yaml\n(.*?)```/s.exec(
      await readFile(path.join(checkout, "docs/alternatives.md"), "utf8"),
    );
    const contexts = await openContexts({ folder: path.join(checkout, "contexts") });
    const variables = { VEILGATE_ISSUER_DID: info.issuerDid };
    const { policies } = await compileProject(text.replace("offChain", route), { contexts, variables });
    const { validators, verifierDid } = info;
    const now = Math.floor(Date.now() / 1000);
    await registerPolicy(
      owner,
      { ...policies[0], name },
      { ...info.contracts, validators, verifierDid, now },
    );
  }

  test("the visitor chooses, changes her mind, reloads, and is admitted by one scan", async () => {
    await pinInvestor("investor", "machine");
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

  test("someone who has sent the required proof alone is asked only for an alternative", async () => {
    await pinInvestor("latecomer", "onChain");
    const { chain, info, people, rollup } = world.stack;
    const wallet = await world.holder("late");
    const pinned = await readPinnedPolicy(chain.reader, info.contracts, "latecomer");
    expect(pinned.canProveAgain).toBe(false);
    await wallet.scan(linksToPolicy({ ...info, requests: undefined }, pinned).deepLink);
    await people.issue({ holder: "late", ...AML, fields: { name: "Late", status: "passed" } });

    const { widget, connect, haveCredentials, link, see } = await world.dapp("late", "latecomer");
    await connect();
    await widget.getByRole("radio", { name: /screening/ }).click();
    await haveCredentials();
    await wallet.scan(await link("on-chain"));
    await see("Admitted until");
    const { admissions } = await rollup.whitelistStatus(wallet.address);
    expect(admissions).toMatchObject([{ policy: "latecomer", proved: ["screened"] }]);
  });
}
