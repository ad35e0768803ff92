import { createGateClient, deployGate, registerPolicy } from "@veilgate/on-chain-verification";
import { zeroAddress } from "viem";
import { expect, onTestFinished, test } from "vitest";
import { cancelPending, holdMining } from "../support/pending.js";
import { inspectScreen } from "../support/visit.js";

/** It ends by replacing the world's gate, so it must run last. */
export function closedSuite(world) {
  const gate = () => createGateClient(world.stack.owner, world.stack.info.contracts.gate);
  const offers = ({ widget }) => widget.getByRole("link", { name: "Open the app" }).count();

  test("a pause takes the code away until it ends, and a cancelled admission is no success", async () => {
    const wallet = await world.holder("paused");
    const visitor = await world.dapp("paused", "adult");
    const { page, widget, button, link, see, reach, asked } = visitor;
    await visitor.connect();
    await visitor.haveCredentials();
    const code = await link("on-chain");
    onTestFinished(async () => void (await gate().resume()));
    await gate().pause();
    await see("The operator has paused new admissions");
    expect(await offers(visitor)).toBe(0);
    await inspectScreen(visitor, "paused");

    // The wallet had the request already. Its proof waits in the verifier.
    await wallet.scan(code);
    await page.locator('.veilgate[data-status="proved"]').waitFor();
    expect([asked, await widget.getByRole("button").count()]).toEqual([[], 0]);
    await page.evaluate("wallet.refuses = true");
    await gate().resume();
    await see("You declined in your wallet");

    await page.evaluate("wallet.refuses = false");
    await holdMining(world.stack);
    await button("Try again").click();
    await see("Submitted. Waiting");
    await page.reload();
    await see("Submitted. Waiting");
    await cancelPending(world.stack, wallet.client);
    await see("The transaction was cancelled or replaced");
    expect(await widget.getAttribute("data-status")).not.toBe("admitted");
    await world.stack.chain.control.setAutomine(true);
    await button("Try again").click();
    await reach("done");
  });

  test("a wholly off-chain policy reads none of iden3's contracts, and its admission names no identity", async () => {
    const wallet = await world.holder("unnamed");
    const { chainId, rpc, rollupRpc, inspect, contracts } = world.stack.info;
    const without = { ...contracts, verifier: zeroAddress, state: zeroAddress };
    const deployment = { chainId, rpc, rollupRpc, inspect, gateway: world.gateway, contracts: without };
    const { button, link, see, reach } = await world.viteApp("unnamed", {
      provider: { deployment },
      gate: { policy: "sign-in" },
    });
    await see("That identifier is not published");
    await button("Sign and continue").click();
    await wallet.scan(await link("off-chain"));
    await reach("done");
    const [admission] = (await world.stack.rollup.whitelistStatus(wallet.address)).admissions;
    expect(admission).toMatchObject({ policy: "sign-in", source: "proof" });
    expect(admission).not.toHaveProperty("userId");
  });

  test("in a grace period a visitor stays admitted, is asked to prove again, and is then left in peace", async () => {
    const wallet = await world.holder("graced");
    const visitor = await world.dapp("graced", "sign-in");
    const { widget, button, link, see, reach } = visitor;
    async function prove() {
      await button("Sign and continue").click();
      await wallet.scan(await link("off-chain"));
      await reach("done");
    }
    const hoursLeft = async () =>
      Math.round(
        (Date.parse(await widget.locator("time").getAttribute("datetime")) - Date.now()) / 3_600_000,
      );
    await visitor.connect();
    await visitor.haveCredentials();
    await prove();

    const { owner, info, project } = world.stack;
    const policy = project.policies.find(({ name }) => name === "sign-in");
    await registerPolicy(owner, policy, {
      ...info.contracts,
      validators: {},
      now: 0,
      evict: true,
      grace: 12 * 3600,
    });
    await see("The criteria have changed");
    expect([await widget.getAttribute("data-status"), await hoursLeft()]).toEqual(["admitted", 12]);
    await button("Renew it").click();
    await prove();
    expect(await hoursLeft()).toBe(24);
    expect(await widget.textContent()).not.toContain("The criteria have changed");
  });

  test("a page whose gate has been replaced offers nothing but a reload", async () => {
    const visitor = await world.dapp("late", "adult-machine");
    const { page, button, link, see } = visitor;
    await visitor.connect();
    await visitor.haveCredentials();
    await link("on-chain");
    const { owner, info } = world.stack;
    await gate().handOver(await deployGate(owner, { inputBox: info.contracts.inputBox }));
    await see("This dApp has moved to a new gate");
    expect(await offers(visitor)).toBe(0);
    await inspectScreen(visitor, "replaced");
    await Promise.all([page.waitForEvent("load"), button("Reload the page").click()]);
    await see("the operator has yet to update it");
  });
}
