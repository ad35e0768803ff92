import { expect, onTestFinished, test, vi } from "vitest";
import { openDatabase } from "./database/open.js";
import { listen } from "./http/listen.js";
import { createLogger } from "./logger.js";
import { runService } from "./run-service.js";

const KEY = "Zk3xQ9aa3d95b3bc440f";

async function printedBy(start) {
  const printing = vi.spyOn(console, "error").mockImplementation(() => undefined);
  onTestFinished(() => printing.mockRestore());
  expect(await runService(start)).toBe(1);
  return printing.mock.calls.join("\n");
}

test("the log hides a URL's secrets wherever they stand, and stays JSON", () => {
  const lines = [];
  const logger = createLogger("test", "info", { write: (line) => lines.push(JSON.parse(line)) });
  const url = `https://ada:${KEY}@vault.example/v1/${KEY}?token=${KEY}`;
  logger.warn({ nested: { reason: `"${url}"\nfails` }, error: new Error(url) }, `No answer from ${url}`);
  expect(JSON.stringify(lines)).not.toContain(KEY);
  expect(lines[0].nested.reason).toBe('"https://vault.example/v1/…"\nfails');
});

test("a crash at start is printed without its URLs' secrets or its causes", async () => {
  const crash = new Error(`No answer from https://rpc.example/${KEY}`, { cause: new Error(KEY) });
  const printed = await printedBy(() => Promise.reject(crash));
  expect(printed).toMatch(/^Error: No answer from https:\/\/rpc.example\n {4}at /);
  expect(printed).not.toContain(KEY);
});

test.each([KEY, `pa/ss${KEY}`, `%zz${KEY}`])(
  "the database's password %s is not printed",
  async (password) => {
    const listener = await listen("127.0.0.1", 0);
    await listener.close();
    const url = `postgres://ada:${password}@127.0.0.1:${listener.port}/main`;
    const printed = await printedBy(() =>
      openDatabase({ url, folder: "", logger: createLogger("test", "silent") }),
    );
    expect(printed).toMatch(/DATABASE_UNAVAILABLE|Invalid URL/);
    expect(printed).not.toContain(KEY);
  },
);
