import { mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { hexToString, stringToHex } from "viem";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { openGuardedSource } from "../packages/cli/dist/bundler/guarded-source.js";
import { startBackendHost } from "../packages/devnet/dist/node/backend-host.js";
import { descendantsOf, survivorsOf } from "./support/command.js";
import { runCommand } from "./support/in-process.js";
import { AGE, createProject, queryOf } from "./support/projects.js";
import { hasPython } from "./support/python.js";

/** It keeps each word in memory, in its folder and in a temporary file, and only then does what the word says. */
const BACKEND = `import json, os, tempfile, time, urllib.request
def post(route, body):
    return urllib.request.urlopen(os.environ["ROLLUP_HTTP_SERVER_URL"] + route, json.dumps(body).encode())
memory, files, status = "", ["words", tempfile.gettempdir() + "/words"], "accept"
while True:
    response = post("/finish", {"status": status})
    if response.status == 202: continue
    word = bytes.fromhex(json.load(response)["data"]["payload"][2:]).decode()
    memory += word
    for file in files:
        with open(file, "a") as opened: opened.write(word)
    kept = [memory] + [open(file).read() for file in files]
    post("/report", {"payload": "0x" + " ".join(["first"] + kept).encode().hex()})
    if word == "crash": raise ValueError(word)
    if word == "hang": print("hanging"); time.sleep(600)
    status = "reject" if word == "reject" else "accept"
`;

const policyFileWith = (guard?: object) => ({
  name: "Words",
  policies: { adult: { queries: [{ query: queryOf(AGE, { birthday: { $lt: 20000101 } }).query }] } },
  guard,
});

// Each test goes on from the one before.
describe.runIf(hasPython)("a Python backend behind the guard, on the local rollup node", () => {
  const log: string[] = [];
  const changes = [];
  let [root, source, host] = [];
  let index = 0;

  const at = (name: string) => path.join(root, name);
  const open = (folder = "backend") =>
    openGuardedSource({
      root,
      folder: at(folder),
      command: ["python3", "-u", "dapp.py"],
      policyFile: at("veilgate.yaml"),
    });

  async function send(word: string) {
    const metadata = { msg_sender: `0x${"a".repeat(40)}`, input_index: index++, block_timestamp: 1 };
    const data = { metadata, payload: stringToHex(word) };
    const { status, reports } = await host.run({ request_type: "advance_state", data });
    return status === "ACCEPTED" ? hexToString(reports[0]) : status;
  }

  async function save(file: string, text: string) {
    await writeFile(at(file), text);
    await vi.waitFor(() => expect(changes).toHaveLength(1), 30_000);
    return changes.pop();
  }

  beforeAll(async () => {
    root = await createProject();
    await writeFile(at("veilgate.yaml"), JSON.stringify(policyFileWith({ otherwise: { anyone: true } })));
    await mkdir(at("backend"));
    await writeFile(at("backend/dapp.py"), BACKEND);
    source = await open();
    const env = { VEILGATE_GATE_ADDRESS: `0x${"1".repeat(40)}` };
    host = await startBackendHost({ bundle: source.first.file, env, onLog: (line) => log.push(line) });
    await source.watch(async (outcome) => {
      changes.push(
        outcome instanceof Error ? outcome : await host.reload(outcome.file).catch((error) => error),
      );
    });
  });
  afterAll(() => Promise.all([host?.stop(), source?.stop()]));

  test("a rejection and a crash are undone, in memory and on disk", async () => {
    expect(await send("a")).toBe("first a a a");
    expect(await send("reject")).toBe("REJECTED");
    expect(await send("crash")).toBe("REJECTED");
    expect(await send("b")).toBe("first ab ab ab");
    // Only the crash is shown. A backend that outlived its guard would add an error of its own.
    expect(log.filter((line) => line.startsWith("Traceback"))).toHaveLength(1);
    expect(log.join("\n")).toMatch(/File "dapp\.py"[\s\S]*ValueError: crash/);
    expect(await readdir(at("backend"))).toEqual(["dapp.py"]);
  });

  test("after an edit that doesn't start, the last good backend goes on, even past a rejection", async () => {
    expect((await save("backend/dapp.py", "def")).message).toMatch(/never asked[\s\S]*SyntaxError/);
    expect(await send("reject")).toBe("REJECTED");
    expect(await send("c")).toBe("first abc abc abc");
  });

  test("an edit of the backend is given the accepted inputs", async () => {
    const edited = BACKEND.replace("first", "second");
    expect(await save("backend/dapp.py", edited)).toEqual({ replayed: 3, dropped: [], refused: [] });
    expect(await send("d")).toBe("second abcd abcd abcd");
  });

  test("an edit of the rules is applied, and the inputs that they now refuse are named", async () => {
    const before = await readFile(at("veilgate.yaml"), "utf8");
    const { refused } = await save("veilgate.yaml", JSON.stringify(policyFileWith({ otherwise: "adult" })));
    expect(refused.map(({ index }) => index)).toEqual([0, 3, 5, 6]);
    expect(await save("veilgate.yaml", before)).toMatchObject({ replayed: 4, refused: [] });
  });

  test("a backend that hangs ends with the node", async () => {
    const running = send("hang");
    await vi.waitFor(() => expect(log).toContain("hanging"), 30_000);
    const family = descendantsOf(process.pid).filter(({ command }) => command.includes("dapp.py"));
    expect(family.length).toBeGreaterThanOrEqual(3);
    await host.stop();
    expect(await running).toBe("EXCEPTION");
    await vi.waitFor(() => expect(survivorsOf(family)).toEqual([]), 20_000);
  });

  test("a missing folder, rules with no command, and a command with no rules are named", async () => {
    await source.stop();
    await expect(open("bakend")).rejects.toThrow(/folder can't be read.*bakend/);
    const { code, stderr } = await runCommand(root, ["demo"]);
    expect([code, stderr]).toEqual([1, expect.stringContaining("names no command")]);
    await writeFile(at("veilgate.yaml"), JSON.stringify(policyFileWith()));
    await expect(open()).rejects.toThrow("has no guard");
  });
});
