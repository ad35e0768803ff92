import jsQR from "jsqr";
import { PNG } from "pngjs";
import { expect, onTestFinished, test } from "vitest";
import { inspectScreen, saveScreenshot } from "../support/visit.js";
import { MARKUP } from "../support/web-world.js";
import { SESSION_SECONDS } from "../support/widget-world.js";

export function hostedPageSuite(world, web) {
  /** Begins a sign-in for the client whose name is markup. Nothing listens for it, so the browser is given a page. */
  async function begin(parameters = {}, options = {}) {
    const callback = `${web.clients.shop.APP_URL}/callback`;
    const query = new URLSearchParams({
      client_id: "marked",
      response_type: "code",
      scope: "openid",
      redirect_uri: callback,
      code_challenge: "c".repeat(43),
      code_challenge_method: "S256",
      ...parameters,
    });
    const [blocked, origins] = [[], new Set()];
    const visitor = await world.open(`${web.gateway}/oidc/auth?${query}`, {
      ...options,
      prepare(context) {
        context.on(
          "console",
          (line) => /Content Security Policy/.test(line.text()) && blocked.push(line.text()),
        );
        context.on("request", (request) => origins.add(new URL(request.url()).origin));
      },
    });
    onTestFinished(() => expect(blocked).toEqual([]));
    const returned = () =>
      visitor.page
        .waitForRequest((request) => request.url().startsWith(callback))
        .then((request) => new URL(request.url()).searchParams);
    const choose = (name: string) => visitor.page.getByRole("radio", { name }).click();
    return { ...visitor, origins, returned, choose };
  }

  test("a newcomer is told what goes to whom, chooses, enrols, outlasts a code, and is sent back with one", async () => {
    const holder = await world.stack.people.holder("hosted-newcomer");
    const visitor = await begin();
    const { page, widget, button, see, link } = visitor;
    await visitor.reach("credentials");
    expect(await page.title()).toBe(`Sign in to ${MARKUP}`);
    expect(await widget.innerText()).toContain(`Revealed to ${MARKUP} and this sign-in service (127.0.0.1:`);
    await see("Your name itself.");
    await page.getByText("Proofs are simulated.").waitFor();
    expect(await page.locator("img").count()).toBe(0);
    expect(visitor.origins).toEqual(new Set([web.gateway]));
    await visitor.choose("Your name");
    await inspectScreen(visitor, "hosted-credentials");

    await button("Get it").click();
    await holder.scan(await link("credentials"));
    const form = await visitor.context.newPage();
    await form.goto(await page.getByRole("link", { name: "Open the check" }).getAttribute("href"));
    await form.getByLabel("who you are").fill("hosted-newcomer");
    await form.getByLabel(/^name/i).fill("Ada");
    await form.getByLabel(/^status/i).fill("passed");
    await button("Get credential", form).click();
    await form.getByText("Declared.").waitFor();
    await form.close();
    await see("3 of 3");
    await holder.scan(await link("credentials"));

    const first = await link("off-chain");
    await page.reload();
    expect(await link("off-chain")).toBe(first);
    await inspectScreen(visitor, "hosted-code");

    await page.route("**/v1/sessions/*", (route) => route.abort());
    await see("The sign-in service is not answering. Nothing is lost");
    await page.unrouteAll();
    web.clock.ahead = SESSION_SECONDS + 1;
    try {
      await see("The last code expired.");
    } finally {
      web.clock.ahead = 0;
    }
    const { data, width, height } = PNG.sync.read(
      await widget.getByRole("img", { name: "QR code" }).screenshot(),
    );
    const returned = visitor.returned();
    await holder.scan(jsQR(new Uint8ClampedArray(data), width, height).data);
    expect((await returned).get("code")).toMatch(/^\S{20,}$/);
  });

  test("on a phone it leads with the link, shows a refusal, and cancels", async () => {
    const visitor = await begin(
      { state: "s" },
      { isMobile: true, hasTouch: true, viewport: { width: 360, height: 740 } },
    );
    const { page, widget, button } = visitor;
    await visitor.choose("Your age");
    await visitor.haveCredentials();
    const link = await visitor.link("off-chain");
    expect(await widget.getByRole("img", { name: "QR code" }).isVisible()).toBe(false);
    const request = await (await fetch(decodeURIComponent(link.split("request_uri=")[1]))).json();
    expect(request.body.scope.map(({ query }) => query.type)).toEqual(["KYCAgeCredential"]);
    const { message } = await (
      await fetch(request.body.callbackUrl, { method: "POST", body: "no proof" })
    ).json();
    await visitor.see(message);
    await saveScreenshot(page, "hosted-phone");

    const returned = visitor.returned();
    await button(`Cancel, and go back to ${MARKUP}`).click();
    expect(Object.fromEntries(await returned)).toMatchObject({ error: "access_denied", state: "s" });
  });

  test("a sign-in that has ended says so, and offers nothing more", async () => {
    const visitor = await begin();
    await visitor.choose("Your age");
    await visitor.context.clearCookies();
    await visitor.button("I have it").click();
    await visitor.page.getByRole("heading", { name: "That did not work" }).waitFor();
    expect(await visitor.page.getByRole("alert").innerText()).toMatch(/This sign-in is over/);
    expect(await visitor.page.getByRole("button").count()).toBe(0);
    await inspectScreen(visitor, "hosted-expired");
  });

  test("an unlisted redirect ends on the gateway's own page, which runs no script", async () => {
    const visitor = await begin({ redirect_uri: `http://localhost:1/${MARKUP}` });
    await visitor.page
      .getByRole("alert")
      .getByText(/redirect_uri/)
      .waitFor();
    await inspectScreen(visitor, "hosted-error");
    const policy = (await visitor.page.reload()).headers()["content-security-policy"];
    expect(policy).toBe("default-src 'none'; style-src 'self'; base-uri 'none'; frame-ancestors 'none'");
  });
}
