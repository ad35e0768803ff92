import { type PortalAddresses, VeilgateError } from "@veilgate/protocol";
import { PORTAL_NAMES } from "@veilgate/protocol/internal/rollup";
import { zeroAddress } from "viem";
import { parseAddress } from "../addresses.js";

/** The portals that the backend trusts beside the known ones: the option's, or else those in `VEILGATE_PORTALS`. */
export function readOtherPortals(
  option: PortalAddresses | undefined,
  variable = "",
): PortalAddresses | undefined {
  if (!option && variable.trim() === "") return undefined;
  const given = option ? PORTAL_NAMES.map((name) => option[name]) : variable.split(",");
  const addresses = given.map((text) => parseAddress(String(text).trim()));
  const distinct = new Set(addresses.filter((address) => address && address !== zeroAddress));
  if (given.length === PORTAL_NAMES.length && distinct.size === given.length)
    return Object.fromEntries(PORTAL_NAMES.map((name, index) => [name, addresses[index]])) as PortalAddresses;
  const field = option ? "portals" : "VEILGATE_PORTALS";
  throw new VeilgateError(
    "SETTING_INVALID",
    `${field} must have five different addresses: those of the portals ${PORTAL_NAMES.join(", ")}.`,
    { field, hint: option ? undefined : "Give them in that order, with commas between them." },
  );
}
