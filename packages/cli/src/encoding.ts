const BY_MARK: Record<string, string> = { fffe: "utf-16le", feff: "utf-16be" };

/** UTF-8, unless a byte order mark says UTF-16, as PowerShell saves a file. */
export function encodingOf(bytes: Buffer): string {
  return BY_MARK[bytes.toString("hex", 0, 2)] ?? "utf-8";
}
