import type { Address } from "viem";

/** The answer of `GET /v1/relayer`. Amounts are decimal numbers of wei. */
export interface RelayerReport {
  address: Address;
  balance: string;
  /** What a unit of gas may cost now. */
  feePerGas: string;
  feeCap: string;
  /** The passes that are neither mined nor given up. */
  backlog: number;
  oldestSeconds: number;
  /** For how long a pass may wait for its batch. */
  batchSeconds: number;
}
