import { appendFileSync, cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";

/** The machine's stage, with the comment above it, is the last of the checkout's Dockerfile. */
const MACHINE_STAGE = /(?:^#.*\n)*^FROM .* AS machine\n[\s\S]*/m;

/**
 * Writes the project that `veilgate init` copies: packages/cli/starter, and what it shares with the checkout.
 * @param {string} checkout
 * @param {string} folder
 * @returns {void}
 */
export function assembleStarter(checkout, folder) {
  /** @type {(file: string) => string} */
  const read = (file) => readFileSync(path.join(checkout, file), "utf8");
  /** @type {(file: string, text: string) => void} */
  const write = (file, text) => writeFileSync(path.join(folder, file), text);
  rmSync(folder, { recursive: true, force: true });
  cpSync(path.join(checkout, "packages/cli/starter"), folder, { recursive: true });

  const machine = MACHINE_STAGE.exec(read("Dockerfile"))?.[0];
  if (!machine) throw new Error('The Dockerfile has no stage "AS machine", which the starter shares.');
  write("Dockerfile", `${read("packages/cli/starter/Dockerfile")}\n${machine}`);
  write("cartesi.toml", read("cartesi.toml").replace("those in compose.yaml", "your rollups node's"));

  cpSync(path.join(checkout, "contexts"), path.join(folder, "contexts"), { recursive: true });
}

const GUARD_RULES = `
# What the guard lets through to the backend. It refuses every other input, and refunds every deposit.
guard:
  json:
    field: action
    values:
      post: adult
`;

const PYTHON_ENTRYPOINT = `# Cartesi's server moves to 5005, so that a backend which has 5004 written in it meets the guard.
ENTRYPOINT ["rollup-init", "--address", "127.0.0.1:5005"]
# Keep the words after -- equal to veilgate.command in package.json.
CMD ["node", "dist/veilgate-guard.mjs", "--port", "5004", "--", "python3", "-u", "dapp.py"]
`;

/**
 * Writes the project of `veilgate init --template python`: the same page, policy and machine, with the backend of
 * packages/cli/starter-python behind the guard.
 * @param {string} checkout
 * @param {string} folder
 * @returns {void}
 */
export function assemblePythonStarter(checkout, folder) {
  /** @type {(file: string) => string} */
  const at = (file) => path.join(folder, file);
  /** @type {(file: string, ...changes: [string | RegExp, string][]) => void} */
  const edit = (file, ...changes) => {
    let text = readFileSync(at(file), "utf8");
    for (const [from, to] of changes) {
      const changed = text.replace(from, to);
      if (changed === text)
        throw new Error(`The starter's ${file} has no ${from}, which the Python one replaces.`);
      text = changed;
    }
    writeFileSync(at(file), text);
  };
  assembleStarter(checkout, folder);
  for (const name of ["backend", "shared"]) rmSync(at(name), { recursive: true });
  const own = path.join(checkout, "packages/cli/starter-python");
  cpSync(own, folder, { recursive: true, filter: (file) => path.basename(file) !== "__pycache__" });
  cpSync(path.join(checkout, "packages/cli/starter/README.md"), at("README.md"));

  edit("README.md", [
    /^[\s\S]*(?=^## Deploying)/m,
    `${readFileSync(path.join(own, "README.md"), "utf8").trimEnd()}\n\n`,
  ]);
  edit("frontend/src/guestbook.tsx", ["../../shared/messages.js", "./messages.js"]);
  edit("tsconfig.json", ['"backend/src", "frontend/src", "shared"', '"frontend/src"']);
  edit(
    "Dockerfile",
    ["The bundle is JavaScript", "The guard is JavaScript"],
    ["busybox-static ", "busybox-static python3 "],
    [
      /^rm -rf \/tmp\/guest-tools.*\n/m,
      "$&# Python's caches can differ between builds, and would change the machine's hash.\nfind /usr -name __pycache__ -prune -exec rm -r {} +\n",
    ],
    [
      /^COPY --from=build .*/m,
      "# The backend runs as dapp, and may keep files in its folder.\nCOPY --from=build --chown=dapp:dapp /src/backend .\nRUN chown dapp:dapp .",
    ],
    ["127.0.0.1:5004\n", "127.0.0.1:5005\n"],
    [/^ENTRYPOINT [\s\S]*/m, PYTHON_ENTRYPOINT],
  );
  appendFileSync(at("veilgate.yaml"), GUARD_RULES);
  appendFileSync(at("gitignore"), "__pycache__/\n.venv/\n");
  appendFileSync(at("dockerignore"), ".venv\n**/__pycache__\nbackend/**/.*\nbackend/**/*~\n");

  const manifest = JSON.parse(readFileSync(at("package.json"), "utf8"));
  manifest.scripts.test = "python3 -m unittest discover --start-directory tests";
  manifest.veilgate = {
    ...manifest.veilgate,
    backend: "backend",
    command: ["python3", "-u", "dapp.py"],
    demo: { payload: JSON.stringify({ action: "post", message: "Hello" }) },
  };
  for (const name of ["@deroll/app", "@veilgate/verifier", "@veilgate/whitelist"])
    delete manifest.dependencies[name];
  delete manifest.devDependencies.vitest;
  writeFileSync(at("package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
}
