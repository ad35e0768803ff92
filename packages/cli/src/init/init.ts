// The launcher of a git install runs this with no dependency installed, so it imports none.
import { existsSync, statSync } from "node:fs";
import { cp, mkdir, readdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { fileURLToPath } from "node:url";

export interface InitOptions {
  /** Puts a tarball of each of Veilgate's packages in a folder, named as `npm pack` names them. */
  writeTarballs(folder: string): Promise<void>;
  /** The project's files. By default those that `npm run pack` has put in this package. */
  starter?: string;
  /** The backend's language: "typescript" by default. */
  template?: string | undefined;
}

/** Each template's folder, in this package's `out/`. */
const TEMPLATES = new Map([
  ["typescript", "starter"],
  ["python", "starter-python"],
]);

type Dependencies = Record<string, string>;

const VENDOR = "vendor";
const TARBALL = /^veilgate-(.+)-\d+\.\d+\.\d+.*\.tgz$/;
/** A folder with only these is as good as empty. */
const HARMLESS = [".git", ".DS_Store"];
/** npm leaves some dotfiles out of a package, so the starter has them under other names. */
const DOTFILES = ["gitignore", "gitattributes", "dockerignore"];

/** Writes a new project. If it fails, it leaves the folder as it was. */
export async function init(named: string, options: InitOptions): Promise<void> {
  const { template = "typescript" } = options;
  const shipped = TEMPLATES.get(template);
  if (!shipped) {
    const hint = `The templates are ${[...TEMPLATES.keys()].join(" and ")}. Nothing was changed.`;
    throw refusal(`There is no template named ${JSON.stringify(template)}.`, hint);
  }
  const { starter = fileURLToPath(new URL(`../../out/${shipped}`, import.meta.url)) } = options;
  const folder = path.resolve(named);
  let created: string | undefined;
  try {
    if (named.trim() === "") throw refusal("The folder's name is empty.");
    await requireEmpty(folder);
    created = await mkdir(folder, { recursive: true });
  } catch (error) {
    throw explain(error, folder);
  }
  try {
    await mkdir(path.join(folder, VENDOR));
    await options.writeTarballs(path.join(folder, VENDOR));
    await cp(starter, folder, { recursive: true });
    for (const name of DOTFILES) await rename(path.join(folder, name), path.join(folder, `.${name}`));
    await completeManifest(folder);
  } catch (error) {
    const written = created ? [created] : (await contentsOf(folder)).map((name) => path.join(folder, name));
    for (const place of written) await rm(place, { recursive: true, force: true });
    throw explain(error, folder);
  }
  const next = ["npm install", "npx veilgate demo", "npx veilgate up"];
  if (folder !== process.cwd()) next.unshift(`cd ${quote(named)}`);
  console.log(`Wrote a gated dApp in ${folder}. Next:\n\n  ${next.join("\n  ")}`);
}

async function requireEmpty(folder: string): Promise<void> {
  if (!existsSync(folder)) return;
  if (!statSync(folder).isDirectory()) throw refusal(`${folder} is a file.`);
  const [first] = await contentsOf(folder);
  if (first !== undefined) throw refusal(`${folder} is not empty: it has ${first}.`);
}

async function contentsOf(folder: string): Promise<string[]> {
  return (await readdir(folder)).filter((name) => !HARMLESS.includes(name));
}

/** Lists every tarball, or npm would ask the registry for the packages that they need of each other. */
async function completeManifest(folder: string): Promise<void> {
  const file = path.join(folder, "package.json");
  const manifest: Record<"dependencies" | "devDependencies", Dependencies> = JSON.parse(
    await readFile(file, "utf8"),
  );
  for (const tarball of await readdir(path.join(folder, VENDOR))) {
    const name = `@veilgate/${TARBALL.exec(tarball)?.[1]}`;
    const list = name in manifest.dependencies ? manifest.dependencies : manifest.devDependencies;
    list[name] = `file:${VENDOR}/${tarball}`;
  }
  const sorted = Object.entries(manifest.devDependencies).sort(([a], [b]) => a.localeCompare(b, "en"));
  const complete = { ...manifest, name: packageNameOf(folder), devDependencies: Object.fromEntries(sorted) };
  await writeFile(file, `${JSON.stringify(complete, null, 2)}\n`);
}

function packageNameOf(folder: string): string {
  const plain = path.basename(folder).normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  return plain.match(/[a-z0-9]+/g)?.join("-") ?? "gated-dapp";
}

function quote(name: string): string {
  const word = name.startsWith("-") ? `./${name}` : name;
  return /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function explain(error: unknown, folder: string): unknown {
  const isSystemError = error instanceof Error && "syscall" in error;
  return isSystemError ? refusal(`Could not write ${folder}: ${error.message}.`) : error;
}

/** A `VeilgateError` in all but its class. */
export function refusal(message: string, hint = "Name a new or empty folder. Nothing was changed."): Error {
  return Object.assign(new Error(message), { name: "VeilgateError", code: "INIT_REFUSED", hint });
}
