// Debian's riscv64 packages, unpacked into the user's cache. The tests in e2e/riscv use them too.
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { chmod, mkdir, mkdtemp, readdir, rename, rm, symlink, writeFile } from "node:fs/promises";
import path from "node:path";
import { promisify } from "node:util";
import { provingKeysFolder } from "@veilgate/devnet/internal/proving-keys";

const execute = promisify(execFile);

/** The first release of Debian that has riscv64. */
const SUITE = "trixie";
const DEFAULT_MIRROR = "http://deb.debian.org/debian";
export const KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg";

export const nodeRoot = path.join(path.dirname(provingKeysFolder()), `riscv64-${SUITE}`);

/** Runs one of apt's programs on the riscv64 lists, and gives what it printed. */
type Apt = (program: "apt-get" | "apt-cache", ...args: string[]) => Promise<string>;

/** A root folder with Node and its libraries. */
export function unpackNode(): Promise<string> {
  return unpack(nodeRoot, (apt) => apt("apt-get", "--download-only", "install", "nodejs"));
}

/** A root folder with a shell, Perl and their libraries. */
export function unpackTools(): Promise<string> {
  return unpack(`${nodeRoot}-tools`, async (apt) => {
    await apt("apt-get", "download", "busybox", "perl-base", "libcrypt1");
  });
}

/** The file of Debian's current kernel. */
export async function unpackKernel(): Promise<string> {
  const root = await unpack(
    `${nodeRoot}-kernel`,
    async (apt) => {
      const [name] = /linux-image-\d\S+/.exec(await apt("apt-cache", "depends", "linux-image-riscv64")) ?? [];
      if (!name) throw new Error("Debian's linux-image-riscv64 names no kernel.");
      await apt("apt-get", "download", name);
    },
    "usr",
  );
  const file = (await readdir(path.join(root, "boot"))).find((name) => name.startsWith("vmlinu"));
  if (!file) throw new Error(`${root} has no kernel. Delete it, and try again.`);
  return path.join(root, "boot", file);
}

/** Unless `root` exists, unpacks there all that `download` gets, but for the folder `unwanted`. */
async function unpack(
  root: string,
  download: (apt: Apt) => Promise<unknown>,
  unwanted?: string,
): Promise<string> {
  if (existsSync(root)) return root;
  await mkdir(path.dirname(root), { recursive: true });
  const draft = await mkdtemp(`${root}.draft-`);
  try {
    const [archives, unpacked] = [path.join(draft, "archives"), path.join(draft, "root")];
    await download(await startApt(draft));
    for (const name of await readdir(archives)) {
      if (name.endsWith(".deb"))
        await execute("dpkg-deb", ["--extract", path.join(archives, name), unpacked]);
    }
    if (unwanted) await rm(path.join(unpacked, unwanted), { recursive: true });
    // Programs name their loader under /lib.
    await symlink("usr/lib", path.join(unpacked, "lib"));
    await rename(unpacked, root);
  } catch (error) {
    // Another process may have done the same meanwhile.
    if (!existsSync(root)) throw error;
  } finally {
    await rm(draft, { recursive: true });
  }
  return root;
}

/** With a state of its own, apt installs nothing and needs no root. It checks signatures and hashes as ever. */
async function startApt(folder: string): Promise<Apt> {
  for (const each of ["lists/partial", "archives/partial", "none"])
    await mkdir(path.join(folder, each), { recursive: true });
  // Under root, apt downloads as another user.
  await chmod(folder, 0o755);
  await writeFile(path.join(folder, "status"), "");
  await writeFile(
    path.join(folder, "sources.list"),
    `deb [signed-by=${KEYRING}] ${await mirror()} ${SUITE} main\n`,
  );
  const settings = path.join(folder, "apt.conf");
  await writeFile(
    settings,
    `#clear APT::Update;
     #clear APT::Architectures;
     APT { Architecture "riscv64"; Install-Recommends "false"; };
     Acquire::Languages "none";
     Dir { State "${folder}"; State::status "${folder}/status"; Cache "${folder}"; Log "${folder}"; };
     Dir::Etc { SourceList "${folder}/sources.list"; SourceParts "${folder}/none"; };`,
  );
  const cwd = path.join(folder, "archives");
  const apt: Apt = async (program, ...args) =>
    (await execute(program, ["-c", settings, "-qq", ...args], { cwd })).stdout;
  await apt("apt-get", "--error-on=any", "update");
  return apt;
}

/** The mirror from which this machine gets Debian, if it does. */
async function mirror(): Promise<string> {
  const { stdout } = await execute("apt-get", ["indextargets", "--format", "$(REPO_URI)", "Label: Debian"]);
  return stdout.split("\n")[0] || DEFAULT_MIRROR;
}
