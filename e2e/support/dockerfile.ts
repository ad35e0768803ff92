import { readFileSync } from "node:fs";
import path from "node:path";
import { checkout } from "./stack.js";

export interface Instruction {
  word: string;
  flags: Record<string, string>;
  text: string;
}

export interface Stage {
  base: string;
  platform?: string;
  instructions: Instruction[];
}

const INSTRUCTION =
  /^(?<word>[A-Z]+) (?<flags>(?:--\S+\s+)*)(?:<<(?<end>\w+)\n(?<script>[\s\S]*?)\n\k<end>$|(?<line>.*))/gm;

/** The Dockerfile's stages by name, in order. It reads only as much of the format as we use. */
export function readStages() {
  const source = readFileSync(path.join(checkout, "Dockerfile"), "utf8").replaceAll("\\\n", "");
  const stages = new Map<string, Stage>();
  let stage: Stage;
  for (const { groups } of source.matchAll(INSTRUCTION)) {
    const flags = Object.fromEntries(
      [...groups.flags.matchAll(/--([\w-]+)=(\S+)/g)].map((match) => match.slice(1)),
    );
    const text = groups.script ?? groups.line;
    if (groups.word === "FROM") {
      const [base, name] = text.split(" AS ");
      stage = { base, platform: flags.platform, instructions: [] };
      stages.set(name, stage);
    } else stage.instructions.push({ word: groups.word, flags, text });
  }
  return stages;
}

/** The file that the machine's stage copies from the build, as this checkout has built it. */
export function machineBundle() {
  const stages = readStages();
  const find = (name: string, word: string) =>
    stages.get(name).instructions.find((each) => each.word === word).text;
  const [source] = find("machine", "COPY").split(" ");
  return path.join(checkout, path.relative(find("build", "WORKDIR"), source));
}

/** The options with which the machine runs Node. */
export function machineNodeOptions() {
  const { instructions } = readStages().get("machine");
  const { text } = instructions.find(({ word, text }) => word === "ENV" && text.startsWith("NODE_OPTIONS="));
  return text.slice("NODE_OPTIONS=".length);
}

/** Whether .dockerignore keeps a file from the build. The last line that matches it or one of its folders decides. */
export function readDockerignore() {
  const wildcards = { "**/": "(?:.*/)?", "*": "[^/]*", ".": "\\." };
  const rules = readFileSync(path.join(checkout, ".dockerignore"), "utf8")
    .split("\n")
    .filter((line) => /^[^#]/.test(line))
    .map((line) => ({
      ignores: !line.startsWith("!"),
      pattern: new RegExp(
        `^${line.replace(/^!/, "").replace(/\*\*\/|[*.]/g, (each) => wildcards[each])}(?:/|$)`,
      ),
    }));
  return (file: string) => rules.findLast(({ pattern }) => pattern.test(file))?.ignores ?? false;
}
