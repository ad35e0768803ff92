import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { CLOCK_SCRIPT } from "../rehearsal/page-clock.js";

export interface VitePage {
  serve(request: IncomingMessage, response: ServerResponse, next: () => void): void;
  stop(): Promise<void>;
}

/** The little that we use of Vite, which is the project's dependency and not ours. */
interface Vite {
  version: string;
  createServer(config: object): Promise<{ middlewares: VitePage["serve"]; close(): Promise<void> }>;
}

/** For a page whose root is the project's. This list takes the place of Vite's own, so it has those too. */
const SECRET_FILES = [
  ".env*",
  "*.{env,crt,pem,key,p12,pfx,cer,der}",
  ".npmrc",
  ".yarnrc.yml",
  "**/.{git,veilgate}/**",
  "{links,invitations}*.csv",
];

/** Puts the page on the stack's clock, and has it watch the stack. Vite's own client can't find a restarted server, whose socket has another port. */
const watchStack = {
  name: "veilgate:watch-stack",
  transformIndexHtml: (): object[] => [
    { tag: "script", injectTo: "head-prepend", attrs: { src: CLOCK_SCRIPT } },
    {
      tag: "script",
      injectTo: "body",
      children: `fetch("/settings.json").then((answer) => answer.json()).then(({ development }) => import(development.walletUrl + "watch-stack.js"));`,
    },
  ],
};

/** Serves a page through the project's own Vite, with its config if it has one, so that it reloads as it is edited. */
export async function openVitePage(folder: string): Promise<VitePage> {
  const index = path.join(folder, "index.html");
  if (!existsSync(index)) {
    throw new VeilgateError("SETTING_INVALID", `There is no page at ${index}.`, {
      hint: "In package.json, veilgate.frontend names the root of a Vite page.",
    });
  }
  const vite: Vite = await import(pathToFileURL(findVite(index)).href);
  // Left to itself, Vite would listen for its reload socket on every interface.
  const sockets = createServer((_request, response) => response.writeHead(426).end());
  await once(sockets.listen(0, "127.0.0.1"), "listening");
  const socket = { server: sockets, host: "127.0.0.1", clientPort: (sockets.address() as AddressInfo).port };
  const closeSockets = (): void => sockets.close().closeAllConnections();
  try {
    const server = await vite.createServer({
      root: folder,
      logLevel: "warn",
      clearScreen: false,
      plugins: [watchStack],
      server: {
        middlewareMode: true,
        [Number.parseInt(vite.version, 10) >= 8 ? "ws" : "hmr"]: socket,
        // Left to itself, Vite would serve any user of this computer the whole project, with its keys and invitations.
        // It still serves whatever the page imports.
        fs: { allow: [folder, ...(createRequire(index).resolve.paths("vite") ?? [])], deny: SECRET_FILES },
      },
    });
    return {
      serve: (request, response, next) => server.middlewares(request, response, next),
      stop: () => server.close().finally(closeSockets),
    };
  } catch (cause) {
    closeSockets();
    throw new VeilgateError("SETTING_INVALID", `Vite could not serve ${folder}: ${reasonOf(cause)}`, {
      cause,
    });
  }
}

function findVite(from: string): string {
  try {
    return createRequire(from).resolve("vite");
  } catch (cause) {
    throw new VeilgateError("SETTING_INVALID", "The project's page needs Vite, which is not installed.", {
      hint: 'Run "npm install", or take veilgate.frontend out of package.json.',
      cause,
    });
  }
}
