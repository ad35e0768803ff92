import { existsSync } from "node:fs";
import path from "node:path";
import { KEYRING, nodeRoot, unpackNode } from "../../bench/src/machine/debian.js";
import { canTest, findProgram } from "./programs.js";

/** qemu is told to keep the guest in this part of its own address space, so that the two can be told apart. */
export const GUEST = { start: 2 ** 40, size: 2 ** 38 };

const qemu = findProgram("qemu-riscv64-static", "qemu-riscv64");

export const hasRiscv = canTest("riscv64", {
  "qemu-user-static": qemu,
  "apt with debian-archive-keyring": existsSync(nodeRoot) || (findProgram("apt-get") && existsSync(KEYRING)),
});

/** The command that runs Debian's riscv64 Node. The first call unpacks it into the user's cache. */
export async function riscvNode() {
  const root = await unpackNode();
  return [qemu, "-L", root, "-B", `${GUEST.start}`, "-R", `${GUEST.size}`, path.join(root, "usr/bin/node")];
}
