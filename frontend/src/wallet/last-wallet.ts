const KEY = "veilgate.last-wallet";

/** The id of the wallet to reconnect after a reload. A browser that blocks storage just forgets it. */
export function readLastWallet(): string | undefined {
  try {
    return localStorage.getItem(KEY) || undefined;
  } catch {
    return undefined;
  }
}

export function saveLastWallet(label: string | undefined): void {
  try {
    localStorage.setItem(KEY, label ?? "");
  } catch {
    return;
  }
}
