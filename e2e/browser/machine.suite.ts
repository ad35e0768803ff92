import { linksToMessage } from "@veilgate/protocol/internal/iden3";
import { expect, onTestFinished, test } from "vitest";
import { holdMining } from "../support/pending.js";

export function machineSuite(world) {
  test("a refusal is shown with its reason, and the next scan admits with nothing to sign in the page", async () => {
    const wallet = await world.holder("thrifty");
    const { widget, connect, haveCredentials, link, see, reach, button, asked } = await world.dapp(
      "thrifty",
      "adult-machine",
    );
    await connect();
    await haveCredentials();
    const honest = await link("on-chain");
    await see("160,000 gas");

    const other = await world.stack.chain.account("thrifty's phone");
    await wallet.scan(honest, { from: other });
    await button("I sent it, and nothing happens").click();
    await see(other.account.address);

    // A wallet that proves an easier cut-off sees its transaction succeed.
    const request = await (await fetch(`${world.stack.info.requests}/adult-machine`)).json();
    request.body.scope[0].query.credentialSubject.birthday.$lt += 100_000;
    await wallet.scan(linksToMessage(request).deepLink);
    await see(/18 or older: The proof answers another query.*CONDITIONS_MISMATCH/);
    expect(await widget.getAttribute("data-step")).toBe("on-chain");

    onTestFinished(() => world.stack.setFinalityDelay(0));
    world.stack.setFinalityDelay(600);
    await wallet.scan(honest);
    await reach("admission");
    world.stack.setFinalityDelay(0);
    await see("Admitted until");
    expect(asked).toEqual([]);
  });

  test("a reload while the proof is made, or mined, offers nothing to approve again", async () => {
    const wallet = await world.holder("hasty");
    const { page, widget, connect, haveCredentials, link, see } = await world.dapp("hasty", "adult-machine");
    const offers = () => widget.locator("a, svg, iframe").count();
    await connect();
    await haveCredentials();
    const code = await link("on-chain");
    await page.reload();
    await see("You have seen this request before");
    expect(await offers()).toBe(0);

    await holdMining(world.stack);
    const scanned = wallet.scan(code);
    await see("waiting to be mined");
    await page.reload();
    await see("waiting to be mined");
    expect(await offers()).toBe(0);
    await world.stack.chain.control.mine({ blocks: 1 });
    await scanned;
    await see("Admitted until");
  });

  test("nobody is asked to pay a backend that has no verifier", async () => {
    const { see } = await world.dapp("thrifty", "adult-machine", {
      prepare: (context) =>
        context.route(world.stack.info.inspect, async (route) => {
          const response = await route.fetch();
          const [yes, no] = ['"hasVerifier"', '"hasNothing!"'].map((text) =>
            Buffer.from(text).toString("hex"),
          );
          await route.fulfill({ response, body: (await response.text()).replace(yes, no) });
        }),
    });
    await see("backend can't verify proofs");
  });
}
