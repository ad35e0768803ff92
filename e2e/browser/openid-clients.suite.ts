import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { canTest } from "../support/programs.js";
import { scratchFolder } from "../support/projects.js";
import { blocksOf, readPage } from "../support/runbook.js";
import { serve } from "../support/servers.js";
import { checkout } from "../support/stack.js";
import { inspectScreen } from "../support/visit.js";

const APACHE = "/usr/sbin/apache2";
const MODULES = "/usr/lib/apache2/modules";
const PATIENT = { timeout: 30_000, interval: 100 };

const recipes = readPage("openid-clients.md");
const [openidClientRecipe, authJsRecipe] = blocksOf(recipes, "js");
const [apacheRecipe] = blocksOf(recipes, "apache");

/** Each client is run from the manual's own text. */
export function openidClientsSuite(world, web) {
  async function start(clientId: string, [command, ...args]: string[], more: object = {}) {
    const env = { ...web.clients[clientId], ISSUER: `${web.gateway}/oidc`, ...more };
    // Apache signals its whole process group when it stops.
    const child = spawn(command, args, { env, cwd: path.join(checkout, "e2e"), detached: true });
    let output = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
    const exited = once(child, "exit");
    onTestFinished(async ({ task }) => {
      child.kill();
      await exited;
      if (task.result.state === "fail") console.error(output);
    });
    await expect
      .poll(
        () =>
          fetch(env.APP_URL).then(
            ({ ok }) => ok,
            () => false,
          ),
        PATIENT,
      )
      .toBe(true);
    return env.APP_URL;
  }
  const node = (source: string) => [process.execPath, "--input-type=module", "--eval", source];

  /** From the hosted page to `end`, where the client shows its JSON. */
  async function prove(visitor, holder, end: string) {
    await visitor.page.locator(".veilgate[data-step]").waitFor();
    if ((await visitor.widget.getAttribute("data-step")) === "credentials") await visitor.haveCredentials();
    await holder.scan(await visitor.link("off-chain"));
    await visitor.page.waitForURL(end);
    return shown(visitor);
  }
  const shown = async ({ page }) => JSON.parse(await page.locator("pre").innerText());

  async function confirmSignOut(visitor, name: string, end: string) {
    await visitor.page.getByRole("heading", { name: `Sign out of ${name}?` }).waitFor();
    await visitor.button("Sign out").click();
    await visitor.page.waitForURL(end);
  }

  test("openid-client signs in and out, and hears of a revocation by the back channel", async () => {
    const holder = await web.holder("shopper");
    const app = await start("shop", node(openidClientRecipe));
    const visitor = await world.open(`${app}/sign-in`, {});
    const { page } = visitor;
    await visitor.button("Cancel, and go back to The shop").click();
    await page.waitForURL(`${app}/`);
    expect(await shown(visitor)).toEqual({});

    await page.goto(`${app}/sign-in`);
    const { sub } = await prove(visitor, holder, `${app}/`);
    expect(sub).toMatch(/^\S{20,}$/);

    await page.setContent('<form method="post" action="/sign-out"><button>Leave</button></form>');
    await visitor.button("Leave").click();
    await page.waitForURL(`${web.gateway}/**`);
    await inspectScreen(visitor, "hosted-sign-out");
    await confirmSignOut(visitor, "The shop", `${app}/`);
    expect(await shown(visitor)).toEqual({});

    await page.goto(`${app}/sign-in`);
    expect(await prove(visitor, holder, `${app}/`)).toEqual({ sub });

    // The back channel ends the session of one device, and no other.
    const second = await world.open(`${app}/sign-in`, {});
    await prove(second, holder, `${app}/`);
    await second.page.goto(`${web.gateway}/oidc/logout?client_id=shop&post_logout_redirect_uri=${app}/`);
    await confirmSignOut(second, "The shop", `${app}/`);
    await expect.poll(() => second.page.reload().then(() => shown(second)), PATIENT).toEqual({});
    await page.reload();
    expect(await shown(visitor)).toEqual({ sub });

    await web.revoke(holder);
    await expect.poll(() => page.reload().then(() => shown(visitor)), PATIENT).toEqual({});
  });

  test("Auth.js signs in and out, and ends its session after a revocation", async () => {
    const holder = await web.holder("poster");
    const app = await start("forum", node(authJsRecipe), { AUTH_SECRET: "a development secret" });
    const visitor = await world.open(app, {
      // Its own sign-in page has a logo from its makers' site.
      prepare: (context) => context.route("https://authjs.dev/**", (route) => route.abort()),
    });
    const { page } = visitor;
    async function signIn() {
      await page.goto(`${app}/auth/signin`);
      await visitor.button("Sign in with Veilgate").click();
      return prove(visitor, holder, `${app}/`);
    }
    const { sub } = await signIn();
    expect(sub).toMatch(/^\S{20,}$/);

    await page.goto(`${app}/auth/signout?callbackUrl=/signed-out`);
    await visitor.button("Sign out").click();
    await confirmSignOut(visitor, "The forum", `${app}/`);
    expect(await shown(visitor)).toEqual({});

    await page.goto(app);
    expect(await signIn()).toEqual({ sub });
    await web.revoke(holder);
    await expect.poll(() => page.reload().then(() => shown(visitor)), PATIENT).toEqual({});
  });

  const hasApache = existsSync(APACHE) && existsSync(`${MODULES}/mod_auth_openidc.so`);
  test.runIf(canTest("Apache", { "libapache2-mod-auth-openidc": hasApache }))(
    "mod_auth_openidc signs in and out for an unchanged app, and hears of a revocation by the back channel",
    async () => {
      const holder = await web.holder("editor");
      const upstream = await serve(({ headers }, response) => {
        const sub = headers.oidc_claim_sub && Buffer.from(headers.oidc_claim_sub, "base64url").toString();
        response.setHeader("content-type", "application/json").end(JSON.stringify({ sub }));
      });
      const folder = await scratchFolder();
      const modules = [
        "mpm_event",
        "authn_core",
        "authz_core",
        "authz_user",
        "proxy",
        "proxy_http",
        "auth_openidc",
      ];
      const around = [
        ...modules.map((name) => `LoadModule ${name}_module ${MODULES}/mod_${name}.so`),
        `ServerName localhost\nListen 127.0.0.1:${web.clients.wiki.PORT}\nStartServers 1`,
        `PidFile pid\nDefaultRuntimeDir .\nErrorLog "|/bin/cat"`,
        process.getuid() === 0 ? "User nobody\nGroup nogroup" : "",
      ];
      await writeFile(`${folder}/apache.conf`, [...around, apacheRecipe].join("\n"));
      const app = await start("wiki", [APACHE, "-d", folder, "-f", `${folder}/apache.conf`, "-DFOREGROUND"], {
        UPSTREAM: upstream,
        SESSION_SECRET: "a-development-secret",
      });
      const members = `${app}/members/`;
      const visitor = await world.open(members, {});
      const { page } = visitor;
      const { sub } = await prove(visitor, holder, members);
      expect(sub).toMatch(/^\S{20,}$/);

      await page.goto(`${app}/members/callback?logout=${app}/`);
      await confirmSignOut(visitor, "The wiki", `${app}/`);

      await page.goto(members);
      expect(await prove(visitor, holder, members)).toEqual({ sub });
      await web.revoke(holder);
      await expect
        .poll(() => page.goto(members).then(() => page.title()), PATIENT)
        .toBe("Sign in to The wiki");
    },
  );
}
