/** An EIP-1193 provider. Not every wallet has events, and what it answers is unchecked. */
export interface WalletProvider {
  request(call: { method: string; params?: unknown }): Promise<unknown>;
  on?(event: string, listener: (value: unknown) => void): unknown;
  removeListener?(event: string, listener: (value: unknown) => void): unknown;
}

export interface Attempt {
  signal: AbortSignal;
  /** Takes a URI that the visitor must hand to their wallet. */
  onPairing(uri: string): void;
}

/** One entry of the picker. */
export interface WalletOption {
  /** The same after a reload. */
  id: string;
  name: string;
  icon?: string | undefined;
  /** Asks the visitor for an account. */
  connect(attempt: Attempt): Promise<WalletProvider>;
  /** Asks nothing, and gives the provider of an earlier connection if there still is one. */
  restore(): Promise<WalletProvider | undefined>;
  disconnect?(): Promise<void>;
}
