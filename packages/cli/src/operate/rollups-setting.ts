import { isDeepStrictEqual } from "node:util";
import { knownRollups, type PortalAddresses, type RollupsContracts } from "@veilgate/protocol";
import { PORTAL_NAMES } from "@veilgate/protocol/internal/rollup";
import { type Address, getAddress, isAddress } from "viem";
import { z } from "zod";

/** The release that npm has, and that our containers and the local stack run. */
export const DEFAULT_ROLLUPS = knownRollups["2.2.0"];

export const addressSchema = z
  .string()
  .refine(isAddress, "expected an address")
  .transform((text) => getAddress(text));

const address = addressSchema;
const known: RollupsContracts[] = Object.values(knownRollups);
const EXPECTED = `expected ${known.map(({ version }) => `"${version}"`).join(" or ")}, or an object with the release's addresses`;

/** A known release of Cartesi's contracts by its version, or any release by its addresses. */
export const rollupsSchema = z.preprocess(
  (given) => known.find(({ version }) => version === given) ?? given,
  z.strictObject(
    {
      version: z.string().min(1),
      inputBox: address,
      portals: z
        .strictObject({
          ether: address,
          erc20: address,
          erc721: address,
          erc1155Single: address,
          erc1155Batch: address,
        })
        .refine(
          (portals) => new Set(Object.values(portals)).size === PORTAL_NAMES.length,
          "expected five different addresses",
        ),
      applicationFactory: address,
      selfHostedApplicationFactory: address,
    },
    { error: ({ code }) => (code === "invalid_type" ? EXPECTED : undefined) },
  ),
);

export function rollupsOf({ rollups }: { rollups?: RollupsContracts | undefined }): RollupsContracts {
  return rollups ?? DEFAULT_ROLLUPS;
}

export function isDefaultRollups(rollups: RollupsContracts): boolean {
  return isDeepStrictEqual(rollups, DEFAULT_ROLLUPS);
}

/** The version of the known release that has this InputBox. */
export function versionWith(inputBox: Address): string | undefined {
  return known.find((each) => each.inputBox === inputBox)?.version;
}

/** The value of `VEILGATE_PORTALS` for a machine. It is undefined for portals that every backend knows. */
export function portalsVariable(portals: PortalAddresses | undefined): string | undefined {
  if (!portals || known.some((each) => isDeepStrictEqual(each.portals, portals))) return undefined;
  return PORTAL_NAMES.map((name) => portals[name]).join(",");
}
