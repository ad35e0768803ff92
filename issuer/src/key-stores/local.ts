import { hkdfSync, randomUUID } from "node:crypto";
import { link, mkdir, open, readdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { VeilgateError } from "@veilgate/protocol";
import { CompactEncrypt, compactDecrypt } from "jose";
import { type KeyStore, storeFailure } from "./key-store.js";

const SUFFIX = ".jwe";

/**
 * One file for each key: a compact JWE (dir, A256GCM) whose `kid` is its name. A wrong secret is refused at once.
 * What `previousSecret` sealed is sealed again under `secret`, a file at a time, so a start that is killed loses nothing.
 */
export async function openLocalStore(
  folder: string,
  secret: string,
  previousSecret?: string,
): Promise<KeyStore> {
  const wrapping = wrappingKeyOf(secret);
  const fileOf = (name: string): string => path.join(folder, name + SUFFIX);
  const fail = (cause: unknown): never => {
    if (cause instanceof VeilgateError) throw cause;
    throw storeFailure("The local key store", `error ${Object(cause).code}`, cause);
  };

  /** `link` fails if the name is taken, and `rename` replaces the file. */
  async function write(name: string, key: Uint8Array, place: typeof link | typeof rename): Promise<void> {
    const sealed = await new CompactEncrypt(key)
      .setProtectedHeader({ alg: "dir", enc: "A256GCM", kid: name })
      .encrypt(wrapping);
    const draft = path.join(folder, `${randomUUID()}.draft`);
    try {
      await writeFile(draft, sealed, { mode: 0o600, flush: true });
      await place(draft, fileOf(name));
    } finally {
      await rm(draft, { force: true });
    }
    await syncFolder(folder);
  }

  function read(name: string): Promise<string | undefined> {
    return readFile(fileOf(name), "utf8").catch((error) =>
      error.code === "ENOENT" ? undefined : fail(error),
    );
  }

  async function get(name: string): Promise<Uint8Array | undefined> {
    const sealed = await read(name);
    if (sealed === undefined) return undefined;
    const key = await unseal(name, sealed, wrapping);
    if (key) return key;
    throw storeFailure(
      "The local key store",
      `${name}${SUFFIX} is damaged, or VEILGATE_SECRET is not the one that sealed it. After a change of the secret, give the old one as VEILGATE_PREVIOUS_SECRET`,
    );
  }

  await mkdir(folder, { recursive: true, mode: 0o700 }).catch(fail);
  const names = (await readdir(folder).catch(fail))
    .filter((file) => file.endsWith(SUFFIX))
    .map((file) => path.basename(file, SUFFIX));
  if (previousSecret !== undefined) {
    for (const name of names) {
      const key = await unseal(name, (await read(name)) ?? "", wrappingKeyOf(previousSecret));
      if (key) await write(name, key, rename).catch(fail);
    }
  }
  // One damaged file must not keep the issuer from starting, and rotating away from it.
  if (names.length > 0) {
    await Promise.any(names.slice(0, 8).map(get)).catch(({ errors }) => fail(errors[0]));
  }
  return {
    checkEveryMs: 0,
    put: (name, key) => write(name, key, link).catch(fail),
    get,
    delete: (name) => rm(fileOf(name), { force: true }).catch(fail),
  };
}

function wrappingKeyOf(secret: string): Uint8Array {
  return new Uint8Array(hkdfSync("sha256", secret, "", "veilgate/issuer/key-store", 32));
}

async function unseal(name: string, sealed: string, wrapping: Uint8Array): Promise<Uint8Array | undefined> {
  const opened = await compactDecrypt(sealed.trim(), wrapping).catch(() => undefined);
  return opened?.protectedHeader.kid === name ? opened.plaintext : undefined;
}

/** A new file's name is durable only once its folder is. Windows can't open one. */
async function syncFolder(folder: string): Promise<void> {
  if (process.platform === "win32") return;
  const handle = await open(folder);
  await handle.sync().finally(() => handle.close());
}
