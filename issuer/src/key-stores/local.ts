import { hkdfSync, randomUUID } from "node:crypto";
import { link, mkdir, open, readdir, readFile, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { VeilgateError } from "@veilgate/protocol";
import { CompactEncrypt, compactDecrypt } from "jose";
import { type KeyStore, storeFailure } from "./key-store.js";

const SUFFIX = ".jwe";

/** One file for each key: a compact JWE (dir, A256GCM) whose `kid` is its name. A wrong secret is refused at once. */
export async function openLocalStore(folder: string, secret: string): Promise<KeyStore> {
  const wrapping = new Uint8Array(hkdfSync("sha256", secret, "", "veilgate/issuer/key-store", 32));
  const fileOf = (name: string): string => path.join(folder, name + SUFFIX);
  const fail = (cause: unknown): never => {
    if (cause instanceof VeilgateError) throw cause;
    throw storeFailure("The local key store", `error ${Object(cause).code}`, cause);
  };

  async function put(name: string, key: Uint8Array): Promise<void> {
    const sealed = await new CompactEncrypt(key)
      .setProtectedHeader({ alg: "dir", enc: "A256GCM", kid: name })
      .encrypt(wrapping);
    const draft = path.join(folder, `${randomUUID()}.draft`);
    try {
      await writeFile(draft, sealed, { mode: 0o600, flush: true });
      // Unlike a rename, this fails if the name is taken.
      await link(draft, fileOf(name));
    } finally {
      await rm(draft, { force: true });
    }
    await syncFolder(folder);
  }

  async function get(name: string): Promise<Uint8Array | undefined> {
    const sealed = await readFile(fileOf(name), "utf8").catch((error) =>
      error.code === "ENOENT" ? undefined : fail(error),
    );
    if (sealed === undefined) return undefined;
    const opened = await compactDecrypt(sealed.trim(), wrapping).catch(() => undefined);
    if (opened?.protectedHeader.kid === name) return opened.plaintext;
    throw storeFailure(
      "The local key store",
      `${name}${SUFFIX} is damaged, or VEILGATE_SECRET is not the one that sealed it`,
    );
  }

  await mkdir(folder, { recursive: true, mode: 0o700 }).catch(fail);
  const names = (await readdir(folder).catch(fail)).filter((file) => file.endsWith(SUFFIX));
  // One damaged file must not keep the issuer from starting, and rotating away from it.
  if (names.length > 0) {
    await Promise.any(names.slice(0, 8).map((file) => get(path.basename(file, SUFFIX)))).catch(({ errors }) =>
      fail(errors[0]),
    );
  }
  return {
    put: (name, key) => put(name, key).catch(fail),
    get,
    delete: (name) => rm(fileOf(name), { force: true }).catch(fail),
  };
}

/** A new file's name is durable only once its folder is. Windows can't open one. */
async function syncFolder(folder: string): Promise<void> {
  if (process.platform === "win32") return;
  const handle = await open(folder);
  await handle.sync().finally(() => handle.close());
}
