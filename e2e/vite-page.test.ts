import { mkdir, realpath, symlink, writeFile } from "node:fs/promises";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openVitePage } from "../packages/devnet/dist/stack/vite-page.js";
import { scratchFolder } from "./support/projects.js";
import { serve } from "./support/servers.js";
import { checkout } from "./support/stack.js";

test.each([
  ["frontend", ["members.csv"]],
  [".", []],
])("a Vite page in %s gets what it imports, and nobody gets the project's secrets", async (root, more) => {
  const project = await realpath(await scratchFolder());
  const secrets = ["links.csv", ".veilgate/stack.json", "production.env", ".env", "owner.key", ...more];
  const shared = path.join(project, "shared/messages.js");
  const files = {
    "package.json": "{}",
    "shared/messages.js": "export const greeting = 'hello';",
    "node_modules/font/font.txt": "glyphs",
    [`${root}/index.html`]: '<script type="module" src="/main.js"></script>',
    [`${root}/main.js`]: `import "./${path.relative(path.join(project, root), shared)}";`,
    ...Object.fromEntries(secrets.map((name) => [name, "hunter2"])),
  };
  for (const [name, text] of Object.entries(files)) {
    await mkdir(path.dirname(path.join(project, name)), { recursive: true });
    await writeFile(path.join(project, name), text);
  }
  await symlink(path.join(checkout, "e2e/node_modules/vite"), path.join(project, "node_modules/vite"));
  const page = await openVitePage(path.join(project, root));
  onTestFinished(page.stop);
  const url = await serve((request, response) =>
    page.serve(request, response, () => response.writeHead(404).end()),
  );
  const read = async (address: string) => (await fetch(url + address)).text();

  const [, imported] = /import "(.+?)"/.exec(await read("/main.js"));
  expect(await read(imported)).toContain("hello");
  expect(await read(`/@fs${project}/node_modules/font/font.txt`)).toBe("glyphs");
  for (const name of secrets) {
    for (const address of [`/${name}`, `/@fs${project}/${name}`, `/@fs${project}/${name}?import&raw`])
      expect.soft(await read(address), address).not.toContain("hunter2");
  }
});
