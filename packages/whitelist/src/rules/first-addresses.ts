import type { RefusalReport } from "@veilgate/protocol";
import { type Address, getAddress } from "viem";
import { parseAddress } from "../addresses.js";
import type { Ledger } from "../ledger/ledger.js";
import { refusal } from "../refusal.js";

/**
 * Answers `whitelist-first-addresses/<address>,…` with the first address of each person who has proved for one of them,
 * unless it is one of them. A former application that knows a person at all knows that address, and may know no later one.
 */
export function firstAddresses(ledger: Ledger, argument: string): { addresses: Address[] } | RefusalReport {
  const users = argument.split(",").map(parseAddress);
  if (!users.every((user) => user !== undefined)) {
    return refusal("ADDRESS_INVALID", "The query takes addresses of 0x and 40 hex digits, between commas.");
  }
  const isTrusted = (signer: number): boolean => !ledger.revokedSigners.has(signer);
  const movers = users
    .flatMap((user) => ledger.people.tiesOf(user))
    .filter(({ person, signer }) => isTrusted(signer) && ledger.people.read(person).addressCount > 1);
  const first = new Set(
    ledger.people
      .firstAddressesOf(new Set(movers.map(({ person }) => person)), isTrusted)
      .map((each) => getAddress(each)),
  );
  for (const user of users) first.delete(user);
  return { addresses: [...first] };
}
