import { isDevelopmentAccount } from "@veilgate/protocol/internal/chain";
import { type Address, getAddress, zeroAddress } from "viem";
import type { Connection } from "../operate/connection.js";
import { refusal } from "./step.js";

/** Refuses to give a role to an account whose key everyone has, or nobody. */
export function requireOwnAccount({ isPublic }: Connection, address: Address, role: string): void {
  const hint = "Give the address of a key that only you hold.";
  if (address === zeroAddress) throw refusal(`The ${role} can't be the zero address.`, hint);
  if (isPublic && isDevelopmentAccount(getAddress(address)))
    throw refusal(`The ${role} ${address} has a development key, which everyone knows.`, hint);
}
