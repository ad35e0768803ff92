import jsQR from "jsqr";
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { inspectScreen, saveScreenshot } from "../support/visit.js";

const MARKUP = "<img src=x onerror=alert(1)>";

/** The phone's screens that axe has seen. */
const checked = new Set();

async function approve({ page, phone, button, violations }, heading) {
  await phone.getByRole("heading", { name: heading, exact: true }).waitFor();
  if (!checked.has(heading)) {
    checked.add(heading);
    expect(await violations(page.mainFrame().childFrames()[0]), heading).toEqual([]);
    expect(await violations(), heading).toEqual([]);
  }
  await button("Approve", phone).click();
}

async function enrol(visitor, person, credential, fields) {
  const { page, context, button } = visitor;
  await button(`Get it: ${credential}`).click();
  await approve(visitor, "Sign in to the issuer");
  const [form] = await Promise.all([
    context.waitForEvent("page"),
    page.getByRole("link", { name: "Open the check" }).click(),
  ]);
  await form.getByLabel("who you are").fill(person);
  for (const [label, value] of Object.entries(fields))
    await form.getByLabel(new RegExp(`^${label}`, "i")).fill(value);
  expect(await visitor.violations(form)).toEqual([]);
  await button("Get credential", form).click();
  await form.getByText("Declared.").waitFor();
  await form.close();
  await approve(visitor, "Add a credential");
}

export function visitorSuite(world) {
  test("a visitor with no credentials enrols twice, proves on both routes, and signs a document", async () => {
    const visitor = await world.dapp("newcomer", "signer");
    const { page, widget, button, reach, see, asked } = visitor;
    await reach("connect");
    const criteria = await widget
      .getByRole("list", { name: "What you prove" })
      .getByRole("listitem")
      .allInnerTexts();
    expect(criteria).toEqual([
      expect.stringMatching(
        /18 or older.*On chain.*to anyone.*your birthday is before .*Stays private\s+Your exact birthday/s,
      ),
      expect.stringMatching(
        /AML.*Off chain.*gateway \(127.*your status is passed.*Stays private\s+All else/s,
      ),
      expect.stringMatching(/Your name.*Off chain.*gateway.*Your name itself/s),
    ]);
    await inspectScreen(visitor, "connect");

    await visitor.connect();
    await reach("credentials");
    // Three criteria need two types.
    expect(await button("Get it").count()).toBe(2);
    await enrol(visitor, "newcomer", "Age credential", { birthday: "1996-04-24" });
    await widget.getByRole("figure").getByText("Development issuer").waitFor();
    expect(await button("Get it").count()).toBe(1);
    await inspectScreen(visitor, "credentials");
    await enrol(visitor, "newcomer", "AML credential", { name: MARKUP, status: "passed" });

    await button("Sign and continue").press("Enter");
    await visitor.link("off-chain");
    // The button is gone, and the keyboard has not lost its place.
    expect(await page.locator(":focus").getAttribute("class")).toBe("veilgate-step");
    await visitor.phone.getByText(MARKUP).first().waitFor();
    await approve(visitor, "Sign in with a proof");

    await see(/It costs about [\d.]+ ETH \(1,000,000 gas, in one transaction\)/);
    const { address } = await world.stack.people.holder("newcomer");
    expect(await widget.locator(".veilgate-address").innerText()).toBe(address);
    const { data, width, height } = PNG.sync.read(
      await widget.getByRole("img", { name: "QR code" }).screenshot(),
    );
    const link = await page.getByRole("link", { name: "Open in Development wallet" }).getAttribute("href");
    expect(jsQR(new Uint8ClampedArray(data), width, height)?.data).toBe(link);
    const otherWallets = await widget.getByRole("link", { name: /^Open in (Privado ID|Billions)$/ }).count();
    // Those two must sign in first, unless the off-chain proof has told their DID, as here.
    expect(otherWallets).toBe(2);
    await inspectScreen(visitor, "on-chain");
    await approve(visitor, "Prove on chain");

    await see("Your admission is provable on chain.");
    await inspectScreen(visitor, "admitted");
    // The gateway's relayer paid for the admission.
    expect(asked).toEqual(["personal_sign"]);

    await page.getByRole("link", { name: "Documents", exact: true }).click();
    await page.getByLabel("Title").fill(MARKUP);
    await page.getByLabel("Or type the text").fill("We agree to water the plants.");
    await button("Register document").click();
    await button(/^Sign\b/).click();
    await page.getByText("Completed, and verified on chain").waitFor();
    await page.getByRole("heading", { name: MARKUP }).waitFor();
    expect(await page.locator("img[src=x]").count()).toBe(0);
    await saveScreenshot(page, "signed");
  });

  test("a minor gets a credential, can't prove, and is not admitted", async () => {
    const visitor = await world.dapp("minor", "adult");
    await visitor.connect();
    await enrol(visitor, "minor", "Age credential", { birthday: `${new Date().getFullYear() - 15}-01-01` });
    await visitor.phone.getByText("you don't meet “18 or older”").waitFor();
    expect(await visitor.button("Approve", visitor.phone).count()).toBe(0);
    await visitor.button("My wallet can't prove this").click();
    await visitor.page.reload();
    await visitor.see("could not prove “18 or older”");
    await visitor.see("If you don't meet the criteria, this dApp can't admit you");
    await inspectScreen(visitor, "cannot-prove");
    await visitor.button("Get it again").waitFor();
    const { address } = await world.stack.people.holder("minor");
    expect((await world.stack.rollup.whitelistStatus(address)).admissions).toEqual([]);
    expect(visitor.asked).toEqual([]);
  });
}
