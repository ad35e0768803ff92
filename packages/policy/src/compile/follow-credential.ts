import type { VeilgateError } from "@veilgate/protocol";
import { circuits } from "@veilgate/protocol/internal/iden3";
import { routeOf } from "@veilgate/protocol/internal/policy";
import type { Place } from "../read/place.js";
import type { PlacedQuery } from "./placed-query.js";

const OR_DONT = "Or write followCredential: false.";

/** Says what a policy with `followCredential` can't follow. `isComplete` is false if a query failed to compile. */
export function findUnfollowable(placed: PlacedQuery[], isComplete: boolean, place: Place): VeilgateError[] {
  const offChain = placed.filter(({ query }) => routeOf(query) === "offChain");
  if (offChain.length > 0 || !isComplete) return offChain.flatMap(whyUnfollowable);
  return [
    place
      .at("followCredential")
      .error(
        "Only the gateway can follow a credential, and this policy has no off-chain query.",
        `Give a query route: offChain. ${OR_DONT}`,
      ),
  ];
}

function whyUnfollowable({ query, entry, place }: PlacedQuery): VeilgateError[] {
  const errors: VeilgateError[] = [];
  const refuse = (keys: string[], reason: string, hint: string): void => {
    errors.push(
      place.at(...keys).error(`This credential can't be followed: ${reason}.`, `${hint} ${OR_DONT}`),
    );
  };
  if (circuits[query.circuitId].family === "v2") {
    refuse(
      ["circuitId"],
      `no revocation nonce can be linked to a proof on ${query.circuitId}`,
      "Write route: offChain in place of circuitId.",
    );
  }
  if (!query.merklized) {
    refuse(
      ["query", "type"],
      `${query.type} is not merklized, so a wallet can't disclose its revocation nonce`,
      "Use a merklized type.",
    );
  }
  if (query.allowedIssuers.includes("*")) {
    refuse(
      ["query", "allowedIssuers"],
      'the gateway can watch only issuers that are named, and "*" names none',
      "List the issuers' DIDs.",
    );
  }
  if (entry.query.skipClaimRevocationCheck) {
    refuse(
      ["query", "skipClaimRevocationCheck"],
      "this query lets a revoked credential pass",
      "Remove skipClaimRevocationCheck.",
    );
  }
  return errors;
}
