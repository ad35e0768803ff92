import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fingerprint } from "./fingerprint.js";
import { findRooms } from "./rooms.js";
import { pnpmCommand, root, run } from "./run.js";

/**
 * @typedef {object} Step
 * @property {string} name
 * @property {string} title
 * @property {string[]} inputs
 * @property {string[]} outputs
 * @property {() => Promise<void>} build
 * @property {boolean} [sample] Needed only to run the sample dApp.
 */

const stamps = path.join(root, "node_modules/.cache/veilgate");
const rooms = findRooms(root);
const libraries = rooms.filter((room) => /^(?:packages\/|on-chain-verification$|server$)/.test(room));
const shared = ["pnpm-lock.yaml", "tsconfig.base.json", "packages/protocol"];

/** @type {Step[]} */
const steps = [
  {
    name: "install",
    title: "Installing dependencies",
    inputs: [
      "pnpm-lock.yaml",
      "pnpm-workspace.yaml",
      ...[".", ...rooms].map((room) => `${room}/package.json`),
    ],
    outputs: ["node_modules/.modules.yaml", ...rooms.map((room) => `${room}/node_modules`)],
    build: () =>
      run(`${pnpmCommand()} install --frozen-lockfile --prod=false --config.confirm-modules-purge=false`),
  },
  {
    name: "contracts",
    title: "Compiling the contracts",
    inputs: ["pnpm-lock.yaml", "on-chain-verification/contracts", "on-chain-verification/hardhat.config.cjs"],
    outputs: ["gate", "development"].map((name) => `on-chain-verification/src/generated/${name}.ts`),
    build: () => run("hardhat compile", "on-chain-verification"),
  },
  {
    name: "keys",
    title: "Checking iden3's verification keys",
    inputs: ["pnpm-lock.yaml", "packages/verifier/scripts"],
    outputs: ["packages/verifier/src/generated/official-keys.ts"],
    build: () => run("node scripts/generate-keys.js", "packages/verifier"),
  },
  {
    name: "packages",
    title: "Building the packages",
    inputs: [...shared, "tsconfig.json", "packages", "on-chain-verification/src", "server"],
    outputs: [...libraries.map((room) => `${room}/dist/index.js`), "packages/devnet/wallet-page/dist"],
    build: () => run("tsc -b"),
  },
  {
    name: "backend",
    title: "Bundling the backend",
    inputs: [...shared, "packages/whitelist", "backend"],
    outputs: ["backend/dist/index.js"],
    build: () => run("npm run build", "backend"),
    sample: true,
  },
  {
    name: "frontend",
    title: "Building the frontend",
    inputs: [...shared, "packages/react", "frontend"],
    outputs: ["frontend/out/index.html"],
    build: () => run("npm run build", "frontend"),
    sample: true,
  },
];

/**
 * Installs and builds what is missing or stale. Progress goes to stderr, so a command's output stays clean.
 * @param {{ sample: boolean }} options
 * @returns {Promise<void>}
 */
export async function prepareCheckout({ sample }) {
  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    throw new Error(`Veilgate needs Node 20.19 or later, and this is ${process.version}.`);
  }
  for (const step of steps.filter((step) => sample || !step.sample)) {
    if (isFresh(step)) continue;
    const unlock = await lock();
    try {
      if (!isFresh(step)) await build(step);
    } finally {
      unlock();
    }
  }
}

/** @type {(step: Step) => boolean} */
function isFresh(step) {
  const built = step.outputs.every((output) => existsSync(path.join(root, output)));
  return built && readIfThere(path.join(stamps, step.name)) === fingerprint(root, step.inputs);
}

/** @type {(step: Step) => Promise<void>} */
async function build(step) {
  const stamp = path.join(stamps, step.name);
  // Taken first, so that an edit made during the build leaves it stale.
  const print = fingerprint(root, step.inputs);
  const start = Date.now();
  console.error(`${step.title}…`);
  rmSync(stamp, { force: true });
  await step.build();
  mkdirSync(stamps, { recursive: true });
  writeFileSync(stamp, print);
  console.error(`  done in ${Math.round((Date.now() - start) / 1000)} s`);
}

/**
 * Keeps two commands from building at once.
 * @returns {Promise<() => void>}
 */
async function lock() {
  const file = path.join(root, ".veilgate/build.lock");
  mkdirSync(path.dirname(file), { recursive: true });
  for (let tries = 0; ; tries++) {
    try {
      writeFileSync(file, `${process.pid}`, { flag: "wx" });
      return () => rmSync(file, { force: true });
    } catch (error) {
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== "EEXIST") throw error;
    }
    await sleep(250);
    const holder = Number(readIfThere(file));
    if (!isRunning(holder)) rmSync(file, { force: true });
    else if (tries === 0) console.error(`Waiting for process ${holder}, which holds ${file}…`);
  }
}

/** @type {(pid: number) => boolean} */
function isRunning(pid) {
  try {
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** @type {(file: string) => string | undefined} */
function readIfThere(file) {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return undefined;
  }
}
