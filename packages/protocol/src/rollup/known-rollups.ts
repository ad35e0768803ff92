import type { Address } from "viem";
import { type PortalAddresses, portals, portalsAlpha10 } from "./portals.js";

/**
 * The addresses of one release of Cartesi's Rollups contracts.
 *
 * @example
 * const describe = ({ version, inputBox }: RollupsContracts) => `Contracts ${version} take inputs at ${inputBox}.`;
 */
export interface RollupsContracts {
  /** The release's name, for messages. */
  version: string;
  inputBox: Address;
  portals: PortalAddresses;
  applicationFactory: Address;
  selfHostedApplicationFactory: Address;
}

/**
 * The releases of Cartesi's contracts that Veilgate knows by their version. Each has the same addresses on every chain.
 *
 * @example
 * import { knownRollups } from "@veilgate/protocol";
 *
 * const { inputBox, portals } = knownRollups["3.0.0-alpha.10"];
 */
export const knownRollups: Readonly<Record<"2.2.0" | "3.0.0-alpha.10", Readonly<RollupsContracts>>> = {
  "2.2.0": {
    version: "2.2.0",
    inputBox: "0x1b51e2992A2755Ba4D6F7094032DF91991a0Cfac",
    portals,
    applicationFactory: "0x26E758238CB6eC5aB70ce0dd52aF2d7b82e1972E",
    selfHostedApplicationFactory: "0x010D3CbB4223F5bCc7b7B03cEE59f3aAea8eDb8A",
  },
  "3.0.0-alpha.10": {
    version: "3.0.0-alpha.10",
    inputBox: "0xEbE9f4Dfc04ae10bBeE663859c3dc5A23f94eA3C",
    portals: portalsAlpha10,
    applicationFactory: "0x35Cd91f13141Bb6A6FC69E1eeDD241bbA1Ddd45F",
    selfHostedApplicationFactory: "0x9e6866A965dC5f99f95EF6B0d8399dad18eEf98b",
  },
};
