import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { restoreBuild, saveBuild } from "./build-cache.js";
import { fingerprint } from "./fingerprint.js";
import { findRooms } from "./rooms.js";
import { pnpmCommand, root, run } from "./run.js";

/**
 * @typedef {object} Step
 * @property {string} name
 * @property {string} title
 * @property {string[]} inputs
 * @property {string[]} outputs Files that show the step to have run.
 * @property {string[]} [products] The folders that it writes, if they hold no path of this checkout and so can be cached.
 * @property {() => Promise<void>} build
 * @property {boolean} [sample] Needed only to run the sample dApp.
 */

const stamps = path.join(root, "node_modules/.cache/veilgate");
const rooms = findRooms(root);
const libraries = rooms.filter((room) => /^(?:packages\/|on-chain-verification$|server$|issuer$)/.test(room));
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
    // The compiler and the imported contracts have exact versions, so the lockfile adds nothing.
    inputs: ["package.json", "contracts", "hardhat.config.cjs"].map(
      (name) => `on-chain-verification/${name}`,
    ),
    outputs: ["gate", "development"].map((name) => `on-chain-verification/src/generated/${name}.ts`),
    products: ["on-chain-verification/src/generated"],
    build: () => run("hardhat compile", "on-chain-verification"),
  },
  {
    name: "keys",
    title: "Checking iden3's verification keys, and tuning mcl",
    inputs: ["pnpm-lock.yaml", "packages/verifier/scripts"],
    outputs: ["official-keys", "mcl-wasm"].map((name) => `packages/verifier/src/generated/${name}.ts`),
    products: ["packages/verifier/src/generated"],
    build: () => run("node scripts/generate-keys.js && node scripts/build-mcl.js", "packages/verifier"),
  },
  {
    name: "packages",
    title: "Building the packages",
    inputs: [
      ...shared,
      "tsconfig.json",
      "packages",
      "on-chain-verification/src",
      "on-chain-verification/tsconfig.json",
      "server",
      "issuer",
    ],
    outputs: [...libraries.map((room) => `${room}/dist/index.js`), "packages/devnet/wallet-page/dist"],
    products: [...libraries, "packages/devnet/wallet-page"].map((room) => `${room}/dist`),
    // `npm run typecheck` checks the types, so that a first start need not wait for it.
    build: () => run("tsc -b --noCheck"),
  },
  {
    name: "admin",
    title: "Bundling the admin page",
    inputs: ["pnpm-lock.yaml", "tsconfig.base.json", "packages/admin"],
    outputs: ["packages/admin/page/out/main.js"],
    products: ["packages/admin/page/out"],
    build: () => run("npm run build", "packages/admin"),
  },
  {
    name: "sign-in",
    title: "Bundling the sign-in page",
    inputs: [...shared, "packages/react", "server/page", "server/package.json"],
    outputs: ["server/page/out/main.js"],
    products: ["server/page/out"],
    build: () => run("npm run build", "server"),
  },
  {
    name: "backend",
    title: "Bundling the backend",
    inputs: [...shared, "packages/whitelist", "packages/verifier", "backend"],
    outputs: ["backend/dist/index.js"],
    products: ["backend/dist"],
    build: () => run("npm run build", "backend"),
    sample: true,
  },
  {
    name: "frontend",
    title: "Building the frontend",
    inputs: [...shared, "packages/react", "frontend"],
    outputs: ["frontend/out/index.html"],
    products: ["frontend/out"],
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
    if (isFresh(step) && !awaitsCaching(step)) continue;
    const unlock = await lock();
    try {
      if (!isFresh(step)) await build(step);
      const entry = cacheEntry(step);
      if (entry && isFresh(step)) saveBuild(entry);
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

/**
 * Where `VEILGATE_BUILD_CACHE` keeps the step's products for today's source, build scripts and Node.
 * @type {(step: Step) => import("./build-cache.js").CacheEntry | undefined}
 */
function cacheEntry({ name, inputs, products }) {
  const cache = process.env.VEILGATE_BUILD_CACHE;
  if (!cache || !products) return undefined;
  const print = fingerprint(root, [...inputs, "scripts/prepare-checkout.js"]);
  return { folder: path.resolve(cache, `${name}-${process.version}-${print}`), checkout: root, products };
}

/** @type {(step: Step) => boolean} */
function awaitsCaching(step) {
  const entry = cacheEntry(step);
  return entry !== undefined && !existsSync(entry.folder);
}

/** @type {(step: Step) => Promise<void>} */
async function build(step) {
  const stamp = path.join(stamps, step.name);
  // Taken first, so that an edit made during the build leaves it stale.
  const print = fingerprint(root, step.inputs);
  const start = Date.now();
  console.error(`${step.title}…`);
  rmSync(stamp, { force: true });
  const entry = cacheEntry(step);
  const restored = entry !== undefined && restoreBuild(entry);
  if (!restored) await step.build();
  mkdirSync(stamps, { recursive: true });
  writeFileSync(stamp, print);
  console.error(
    restored ? "  copied from the build cache" : `  done in ${Math.round((Date.now() - start) / 1000)} s`,
  );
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
