import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const MACOS_APPS = ["Chromium", "Google Chrome"];

/** These keep the browser itself off the network. */
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export const HOW_TO_GET_CHROMIUM =
  "Install it (`apt-get install chromium`, or Google Chrome on macOS), or set CHROMIUM_PATH to its executable.";

/** The browser's executable. `CHROMIUM_PATH`, where it is set, is the only place tried. */
export function findChromium(): string | undefined {
  const { CHROMIUM_PATH, PATH = "" } = process.env;
  const onPath = COMMANDS.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command)));
  const onMacos = ["/Applications", join(homedir(), "Applications")].flatMap((folder) =>
    MACOS_APPS.map((app) => join(folder, `${app}.app`, "Contents", "MacOS", app)),
  );
  return (CHROMIUM_PATH ? [CHROMIUM_PATH] : [...onPath, ...onMacos]).find(isExecutable);
}

export function launchChromium(): Promise<Browser> {
  const executablePath = findChromium();
  if (!executablePath) throw new Error(`Chromium was not found. ${HOW_TO_GET_CHROMIUM}`);
  return chromium.launch({ executablePath, args: FLAGS });
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
