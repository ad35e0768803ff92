import { mkdir, readFile, symlink, writeFile } from "node:fs/promises";
import path from "node:path";
import { beforeAll, expect } from "vitest";
import { VEILGATE } from "../rehearsal/world.js";
import { start } from "../support/command.js";
import { runCommand } from "../support/in-process.js";
import { createProject } from "../support/projects.js";
import { blocksOf, readPage, runbookBlocks } from "../support/runbook.js";
import { checkout } from "../support/stack.js";
import { anyPorts } from "../support/up.js";
import { openTerminal } from "./terminal.js";

const BACKEND = `
import { createApp } from "@deroll/app";
import { createWhitelist, parseGateAddress } from "@veilgate/whitelist";
import { addLedger } from "./ledger.js";
import { addPoll } from "./poll.js";

const app = createApp({ url: process.env.ROLLUP_HTTP_SERVER_URL });
const whitelist = createWhitelist(app, { gate: parseGateAddress(process.env.VEILGATE_GATE_ADDRESS, "The gate") });
addPoll(whitelist, "member");
addLedger(app, whitelist, ["TOKEN"]);
whitelist.refuseUnknownInputs();
await app.start();
`;

/** The club of docs/runbook.md on one `veilgate up`. Its backend is the tutorial's poll and the deposit guide's ledger. */
export function useClub(token: string) {
  let context: string;
  const unrun = new Set(blocksOf(readPage("runbook.md")));
  const club = {
    folder: "",
    terminal: undefined as unknown as Awaited<ReturnType<typeof openTerminal>>,
    /** The runbook's blocks that no test has taken. */
    unrun,
    blocks(heading: string) {
      const blocks = runbookBlocks(heading);
      for (const block of blocks) unrun.delete(block);
      return blocks;
    },
    run: (...args: string[]) => runCommand(club.folder, args),
    async succeed(...args: string[]) {
      const { code, stdout, stderr } = await club.run(...args);
      expect(code, stdout + stderr).toBe(0);
      return stdout;
    },
    /** Runs a block of the runbook. Without a `NETWORK`, it leaves that flag out, as the page says to. */
    async follow(block: string, env: Record<string, string> = {}) {
      const script = env.NETWORK ? block : block.replaceAll(' --network "$NETWORK"', "");
      const { code, stdout, stderr } = await club.terminal(script, env);
      expect(code, script + stdout + stderr).toBe(0);
      return stdout;
    },
    read: (file: string) => readFile(path.join(club.folder, file), "utf8"),
    write: (file: string, text: string) => writeFile(path.join(club.folder, file), text),
    writePolicy(regions: string[]) {
      const query = {
        allowedIssuers: ["${VEILGATE_ISSUER_DID}"],
        context,
        type: "MemberCredential",
        credentialSubject: { region: { $in: regions } },
      };
      const terms = { validFor: "400d", onePerPerson: true, followCredential: true };
      const member = { ...terms, queries: [{ route: "offChain", query }] };
      return club.write("veilgate.yaml", JSON.stringify({ name: "The Club", policies: { member } }));
    },
  };

  beforeAll(async () => {
    club.folder = await createProject();
    club.terminal = await openTerminal(club.folder);
    [context] = /https?:\S+\.jsonld/.exec(
      await club.succeed("schema", "new", "MemberCredential", "region:string"),
    );
    await club.writePolicy(["north", "south", "west"]);

    await mkdir(path.join(club.folder, "backend"));
    await symlink(
      path.join(checkout, "backend/node_modules"),
      path.join(club.folder, "backend/node_modules"),
    );
    await club.write("package.json", JSON.stringify({ veilgate: { backend: "backend/index.ts" } }));
    await club.write("backend/index.ts", BACKEND.replace("TOKEN", token));
    await club.write("backend/poll.ts", blocksOf(readPage("tutorial.md"), "ts")[0]);
    const [ledger] = blocksOf(readPage("deposits.md"), "ts");
    await club.write("backend/ledger.ts", ledger.replaceAll('"investor"', '"member"'));
    await start(process.execPath, [VEILGATE, "up", "--simulate", ...anyPorts], club.folder).ready();
  });
  return club;
}

export type Club = ReturnType<typeof useClub>;
