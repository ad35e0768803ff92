import type { RequestListener } from "node:http";
import { type ImporterOptions, importer } from "ipfs-unixfs-importer";
import { CID } from "multiformats/cid";

/** What Kubo does by default. */
const DEFAULTS: ImporterOptions = { cidVersion: 0, rawLeaves: false };

export interface IpfsNode {
  /** Adds a file, or a folder of files by their paths, with IPFS's own importer. Gives its CID. */
  add(content: string | Record<string, string>, options?: ImporterOptions): Promise<string>;
  /** A gateway that serves whole files and raw blocks, each through `alter`. */
  gateway(alter?: (bytes: Buffer, isBlock: boolean) => Buffer | undefined): RequestListener;
}

export function createIpfsNode(): IpfsNode {
  const blocks = new Map<string, Buffer>();
  const files = new Map<string, Buffer>();
  const store = {
    put(cid: CID, block: unknown): CID {
      blocks.set(String(cid.toV1()), Buffer.from(block as Uint8Array));
      return cid;
    },
  };
  return {
    async add(content, options) {
      const isFile = typeof content === "string";
      const entries = Object.entries(isFile ? { file: content } : content).map(([path, text]) => ({
        path,
        content: Buffer.from(text),
      }));
      let root = "";
      for await (const { cid } of importer(entries, store, {
        ...DEFAULTS,
        wrapWithDirectory: !isFile,
        ...options,
      }))
        root = String(cid);
      if (isFile) files.set(String(CID.parse(root).toV1()), Buffer.from(content));
      return root;
    },
    gateway:
      (alter = (bytes) => bytes) =>
      (request, response) => {
        const [, cid, query] = /^\/ipfs\/(\w+)(\?format=raw)?$/.exec(request.url ?? "") ?? [];
        const found = cid && (query ? blocks : files).get(String(CID.parse(cid).toV1()));
        const bytes = found ? alter(found, query !== undefined) : undefined;
        response.writeHead(bytes ? 200 : 404).end(bytes);
      },
  };
}
