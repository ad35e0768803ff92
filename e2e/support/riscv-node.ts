import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { chmod, mkdir, mkdtemp, readdir, rename, rm, symlink, writeFile } from "node:fs/promises";
import path from "node:path";
import { promisify } from "node:util";
import { provingKeysFolder } from "@veilgate/devnet/internal/proving-keys";
import { canTest, findProgram } from "./programs.js";

const execute = promisify(execFile);

/** The first release of Debian that has riscv64. */
const SUITE = "trixie";
const DEFAULT_MIRROR = "http://deb.debian.org/debian";
const KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg";

/** qemu is told to keep the guest in this part of its own address space, so that the two can be told apart. */
export const GUEST = { start: 2 ** 40, size: 2 ** 38 };

const root = path.join(path.dirname(provingKeysFolder()), `riscv64-${SUITE}`);
const qemu = findProgram("qemu-riscv64-static", "qemu-riscv64");

export const hasRiscv = canTest("riscv64", {
  "qemu-user-static": qemu,
  "apt with debian-archive-keyring": existsSync(root) || (findProgram("apt-get") && existsSync(KEYRING)),
});

/** The command that runs Debian's riscv64 Node. The first call unpacks it into the user's cache. */
export async function riscvNode() {
  if (!existsSync(root)) await unpack();
  return [qemu, "-L", root, "-B", `${GUEST.start}`, "-R", `${GUEST.size}`, path.join(root, "usr/bin/node")];
}

async function unpack() {
  await mkdir(path.dirname(root), { recursive: true });
  const draft = await mkdtemp(`${root}.draft-`);
  try {
    const unpacked = path.join(draft, "root");
    for (const file of await download(draft)) await execute("dpkg-deb", ["--extract", file, unpacked]);
    // Programs name their loader under /lib.
    await symlink("usr/lib", path.join(unpacked, "lib"));
    await rename(unpacked, root);
  } catch (error) {
    // Another test may have done the same meanwhile.
    if (!existsSync(root)) throw error;
  } finally {
    await rm(draft, { recursive: true });
  }
}

/** With a state of its own, apt installs nothing and needs no root. It checks signatures and hashes as ever. */
async function download(folder: string) {
  const archives = path.join(folder, "archives");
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
  await execute("apt-get", ["-c", settings, "-qq", "--error-on=any", "update"]);
  await execute("apt-get", ["-c", settings, "-qq", "--download-only", "install", "nodejs"]);
  return (await readdir(archives))
    .filter((name) => name.endsWith(".deb"))
    .map((name) => path.join(archives, name));
}

/** The mirror from which this machine gets Debian, if it does. */
async function mirror() {
  const { stdout } = await execute("apt-get", ["indextargets", "--format", "$(REPO_URI)", "Label: Debian"]);
  return stdout.split("\n")[0] || DEFAULT_MIRROR;
}
