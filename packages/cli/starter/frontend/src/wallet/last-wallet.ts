const KEY = "guestbook.wallet";

/** The name of the wallet to reconnect after a reload. */
export const lastWallet = {
  read: (): string | null => localStorage.getItem(KEY),
  write: (label: string): void => localStorage.setItem(KEY, label),
  forget: (): void => localStorage.removeItem(KEY),
};
