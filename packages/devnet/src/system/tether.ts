// Runs a command for as long as this process's input is open. The pipe closes however the parent ends,
// SIGKILL included, so the command can't be left behind.
import { spawn } from "node:child_process";

const [command = "", ...args] = process.argv.slice(2);
const child = spawn(command, args, { stdio: ["ignore", "inherit", "inherit"], windowsHide: true });
const end = (): boolean => child.kill("SIGKILL");

child.on("error", (error) => {
  console.error(error.message);
  process.exit(1);
});
child.on("exit", (code) => {
  // This process leads a group, so this ends whatever the command has started, such as a guard's backend, and then itself.
  if (process.platform !== "win32") process.kill(-process.pid, "SIGKILL");
  process.exit(code ?? 1);
});
process.on("SIGTERM", end).on("SIGINT", end);
process.stdin.on("close", end).resume();
