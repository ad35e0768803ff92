// Runs a command for as long as this process's input is open. The pipe closes however the parent ends,
// SIGKILL included, so the command can't be left behind.
import { spawn } from "node:child_process";

const words = process.argv.slice(2);
// With --group, all that the command has started ends with it, at one stroke. This process leads that group.
const isGroup = words[0] === "--group";
const [command = "", ...args] = words.slice(isGroup ? 1 : 0);
const child = spawn(command, args, { stdio: ["ignore", "inherit", "inherit"], windowsHide: true });
const end = (): boolean => (isGroup ? process.kill(-process.pid, "SIGKILL") : child.kill("SIGKILL"));

child.on("error", (error) => {
  console.error(error.message);
  process.exit(1);
});
child.on("exit", (code) => (isGroup ? end() : process.exit(code ?? 1)));
process.on("SIGTERM", end).on("SIGINT", end);
process.stdin.on("close", end).resume();
