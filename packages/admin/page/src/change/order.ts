import type { BodyOf } from "../../../src/operations.js";
import { countOf, shorten } from "../data/format.js";
import { createStore } from "../data/store.js";

/** A change to the whitelist. `notes` tell of the rows of its file that were passed over. */
export type Order = Omit<BodyOf<"plan">, "sender"> & { notes?: string[] };

/** The change that waits for a confirmation. */
export const proposal = createStore<Order | undefined>(undefined);

export const VERBS = { ban: "Ban", unban: "Unban", revoke: "Revoke", add: "Admit" };

export function titleOf({ action, addresses }: Pick<Order, "action" | "addresses">): string {
  const [only, ...others] = addresses;
  return `${VERBS[action]} ${only && others.length === 0 ? shorten(only) : countOf(addresses.length, "address", "addresses")}`;
}

export function effectsOf({ action, policy }: Order): string[] {
  const under = policy === undefined ? "under every policy" : `under the policy ${policy}`;
  const effects = {
    ban: [
      "Their admissions end under every policy, and they get no new one until the owner unbans them.",
      "Under a policy with one address a person, the ban follows the person to any other address.",
      "The gateway refuses them too, and ends their tokens.",
    ],
    unban: ["They can prove again, and be admitted.", "The admissions that the ban ended don't come back."],
    revoke: [`Their admissions end ${under}.`, "A new proof admits them again. To keep them out, ban them."],
    add: [
      `They are admitted ${under}, with no proof, for as long as a proof would count.`,
      "A grant belongs to no person, so it is outside the rule of one address a person.",
    ],
  };
  return [...effects[action], "The transaction is public, and stays on the chain."];
}
