import { createTokenGuard } from "@veilgate/server/fetch";
import { expect, test } from "vitest";
import { serve } from "../support/servers.js";
import { inspectScreen } from "../support/visit.js";

export function webAppSuite(world, web) {
  /** Serves the Vite app, with the routes of docs/web-app.md. */
  async function openApp(props: object) {
    const members = createTokenGuard({ gateway: web.gateway, policy: "sign-in" });
    const app = { isDown: false };
    const routes = {
      "POST /api/session": (request) =>
        app.isDown ? new Response("", { status: 502 }) : members.signIn(request),
      "DELETE /api/session": members.signOut,
      async hello(request) {
        const { claims, refusal } = await members.check(request);
        return refusal ?? Response.json({ hello: claims.sub });
      },
    };
    const heard = [];
    const url = await serve(async ({ method, url, headers }, response) => {
      const route = url === "/api/hello" ? routes.hello : routes[`${method} ${url}`];
      const answer = await (route?.(new Request(`http://app${url}`, { method, headers })) ??
        fetch(world.viteUrl + url));
      if (route) heard.push(`${method} ${url} ${answer.status}`);
      const passed = [...answer.headers].filter(([name]) => /^(content-type|set-cookie)$/.test(name));
      response.writeHead(answer.status, passed.flat()).end(Buffer.from(await answer.arrayBuffer()));
    });
    const { enrolUrls, wallets } = world.stack.info;
    const signIn = { gateway: web.gateway, policy: "sign-in", cookieUrl: "/api/session", wallets, ...props };
    const [reports, origins] = [[], new Set()];
    const opened = await world.open(url, {
      async prepare(context) {
        context.on("request", (request) => origins.add(new URL(request.url()).origin));
        await context.exposeFunction("report", (report) => void reports.push(report));
        await context.addInitScript((given) => Object.assign(window, { given }), {
          signIn: { enrolUrls, ...signIn },
        });
      },
    });
    const call = (method: string, path: string) =>
      opened.page.evaluate(async ([method, path]) => (await fetch(path, { method })).status, [method, path]);
    return { ...opened, url, app, reports, origins, heard, call };
  }

  test("a visitor signs in with no account, and only this app's pages can use the cookie", async () => {
    const holder = await web.holder("web-visitor");
    const visitor = await openApp({ appName: "The club" });
    const { page, button, see, link, reports, call } = visitor;
    await visitor.reach("credentials");
    expect(await page.getByRole("list", { name: "Progress" }).innerText()).toBe("Credentials\nProve");
    expect(await visitor.widget.innerText()).not.toMatch(/dApp|address|chain|admi/i);
    await visitor.haveCredentials();
    const first = await link("off-chain");
    await page.reload();
    expect(await link("off-chain")).toBe(first);
    await inspectScreen(visitor, "sign-in");
    expect(await call("GET", "/api/hello")).toBe(401);

    visitor.app.isDown = true;
    await holder.scan(first);
    await see("The app could not sign you in. Its server answered HTTP 502.");
    await inspectScreen(visitor, "sign-in-failed");
    expect([reports, await page.getByText("Come in.").count()]).toEqual([[], 0]);
    visitor.app.isDown = false;
    await button("Try again").click();
    await page.getByText("Come in.").waitFor();
    await see("This proof is simulated.");
    expect(reports).toMatchObject([{ token: expect.any(String), simulated: true }]);
    expect(
      await page.evaluate("document.cookie + JSON.stringify([localStorage, sessionStorage])"),
    ).not.toMatch(/eyJ|secret/);
    expect([await call("GET", "/api/hello"), await call("POST", "/api/hello")]).toEqual([200, 200]);
    expect(visitor.origins).toEqual(new Set([visitor.url, web.gateway]));

    // Another port is the same site, so SameSite lets the cookie through.
    const other = await visitor.context.newPage();
    await other.goto(await serve((_, response) => response.end()));
    await other.evaluate(
      (url) =>
        fetch(`${url}/api/hello`, { method: "POST", mode: "no-cors", credentials: "include" }).then(() => {}),
      visitor.url,
    );
    expect(visitor.heard.at(-1)).toBe("POST /api/hello 403");
    await other.close();

    expect([await call("DELETE", "/api/session"), await call("GET", "/api/hello")]).toEqual([204, 401]);
    const me = await fetch(`${web.gateway}/v1/me`, {
      headers: { authorization: `Bearer ${reports[0].token}` },
    });
    expect(await me.json()).toMatchObject({ code: "TOKEN_REVOKED" });
    await page.reload();
    expect(await link("off-chain")).not.toBe(first);
  });

  test("a policy with an on-chain query is reported, in the page and in the gateway's log", async () => {
    const visitor = await openApp({ policy: "public" });
    await visitor.see(/The policy public has a query that is proved on chain/);
    expect(web.log.join("").match(/Nobody can meet the policy \S+/g)).toEqual([
      "Nobody can meet the policy public",
    ]);
  });
}
