import { execFile } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { mkdir, rename, stat } from "node:fs/promises";
import path from "node:path";
import { promisify } from "node:util";
import { type Instruction, readDockerignore, readStages } from "./dockerfile.js";
import { checkout } from "./stack.js";

const execute = promisify(execFile);

/** What a stage adds to its base image. This machine's programs stand in for that. */
export interface Image {
  /** The folder that stands for `/`. */
  root: string;
  workdir: string;
  args: Record<string, string>;
  env: Record<string, string>;
  volumes: string[];
  /** Scripts of stages other than the build, which would change this machine. */
  notRun: string[];
  user?: string;
  healthcheck?: string;
  entrypoint?: string[];
  command?: string[];
}

/** Follows the Dockerfile with no engine, from the files of a fresh clone. Each image gets a folder in `folder`. */
export async function buildImages(folder: string, targets: string[], buildArgs: Record<string, string>) {
  const stages = readStages();
  const context = await copyContext(path.join(folder, "context"));
  const buildEnv = await environmentOfBuild(path.join(folder, "cache"));
  const rootOf = (stage: string) => path.join(folder, stage);

  function instructionsOf(name: string): Instruction[] {
    const { base, instructions } = stages.get(name);
    return stages.has(base) ? [...instructionsOf(base), ...instructions] : instructions;
  }

  async function build(name: string) {
    const image: Image = { root: rootOf(name), workdir: "/", args: {}, env: {}, volumes: [], notRun: [] };
    const inside = (place: string) => path.join(image.root, path.resolve(image.workdir, place));
    const expand = (text: string) =>
      text.replace(/\$\{(\w+)(?::\+(.*?))?\}/g, (_, key, ifSet) =>
        image.args[key] ? (ifSet ?? image.args[key]) : "",
      );
    const assignments = (text: string) => text.split(" ").map((each) => each.replaceAll('"', "").split("="));

    for (const { word, flags, text } of instructionsOf(name)) {
      if (word === "WORKDIR") image.workdir = text;
      else if (word === "COPY") {
        const [source, target] = text.split(" ");
        const from = path.join(flags.from ? rootOf(flags.from) : context, source);
        await link(from, inside(target));
      } else if (word === "RUN" && name === "build")
        await execute("sh", ["-c", text], { cwd: inside("."), env: buildEnv });
      else if (word === "RUN") image.notRun.push(text);
      else if (word === "ARG")
        for (const [key, usual = ""] of assignments(text)) image.args[key] = buildArgs[key] ?? usual;
      else if (word === "ENV") for (const [key, value] of assignments(text)) image.env[key] = expand(value);
      else if (word === "VOLUME") image.volumes.push(text);
      else if (word === "USER") image.user = text;
      else if (word === "HEALTHCHECK") image.healthcheck = text.replace(/^CMD /, "");
      else if (word === "ENTRYPOINT") image.entrypoint = JSON.parse(text);
      else if (word === "CMD") image.command = JSON.parse(text);
      else if (word !== "EXPOSE" && word !== "ADD") throw new Error(`The tests can't follow ${word}.`);
    }
    return image;
  }

  await build("build");
  const images: Record<string, Image> = {};
  for (const target of targets) images[target] = await build(target);
  // The build stage goes away, so that an image works only if it is whole. Deleting it is slow, so that runs beside
  // the tests. Whatever it leaves is removed with `folder`.
  await rename(rootOf("build"), rootOf("discarded"));
  execute("rm", ["-rf", rootOf("discarded")]).catch(() => undefined);
  return images;
}

/** Copies by hard links, since a service is tens of thousands of files. */
async function link(from: string, to: string) {
  const isFolder = (await stat(from)).isDirectory();
  await mkdir(isFolder ? to : path.dirname(to), { recursive: true });
  await execute("cp", ["-RPl", isFolder ? `${from}/.` : from, to]);
}

async function copyContext(folder: string) {
  const isIgnored = readDockerignore();
  const { stdout } = await execute("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    cwd: checkout,
  });
  await mkdir(folder);
  for (const file of stdout.split("\0").filter((file) => file && !isIgnored(file)))
    if (existsSync(path.join(checkout, file))) cpSync(path.join(checkout, file), path.join(folder, file));
  return folder;
}

/** It has none of the checkout's tools, but may take from it what was built from the same source. */
async function environmentOfBuild(cache: string) {
  const folders = process.env.PATH.split(path.delimiter).filter((each) => !each.includes("node_modules"));
  const env = {
    VEILGATE_BUILD_CACHE: cache,
    ...process.env,
    PATH: folders.join(path.delimiter),
    NODE_PATH: "",
  };
  const fillCache =
    'import("./scripts/prepare-checkout.js").then((it) => it.prepareCheckout({ sample: true }))';
  await execute(process.execPath, ["--eval", fillCache], { cwd: checkout, env });
  return env;
}
