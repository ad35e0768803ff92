import { execFile } from "node:child_process";
import { randomBytes } from "node:crypto";
import { cp, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { promisify } from "node:util";
import { checkout } from "./stack.js";

export const exampleEnv = (name = "env.example") => readFile(path.join(checkout, "deploy", name), "utf8");

export const linesOf = (env: object) =>
  Object.entries(env)
    .map(([name, value]) => `${name}='${value}'\n`)
    .join("");

/** Does as an operator would in `project`: each blank of the example gets a secret, and `settings` are added. */
export async function prepareCompose(project: string, settings: object = {}, exampleName?: string) {
  for (const name of ["compose.yaml", "deploy"])
    await cp(path.join(checkout, name), path.join(project, name), { recursive: true });
  const example = await exampleEnv(exampleName);
  const blanks = [...example.matchAll(/^(\w+)=$/gm)].map(([, name]) => name);
  const secrets = Object.fromEntries(blanks.map((name) => [name, randomBytes(32).toString("hex")]));
  await writeFile(path.join(project, ".env"), example + linesOf({ ...secrets, ...settings }));
  return secrets;
}

/** The file as Docker Compose reads it. It asks no engine. */
export async function readCompose(project: string) {
  const { stdout, stderr } = await promisify(execFile)(
    "docker-compose",
    ["--profile=*", "config", "--format=json"],
    {
      cwd: project,
      env: { PATH: process.env.PATH, HOME: project },
    },
  );
  if (stderr) throw new Error(stderr);
  return JSON.parse(stdout);
}

export async function readServices(project: string) {
  return (await readCompose(project)).services;
}
