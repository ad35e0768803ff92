import { withPublicNetworks } from "@veilgate/protocol/internal/settings";
import { expect, test } from "vitest";
import { checkIssuerNetworks } from "./issuer-networks.js";

const BILLIONS = "did:iden3:billions:test:2VxnoiNqdMPxzqp7X6MV7GfoPkDZ7ij499mDZAo72y";
const AMOY = "did:iden3:polygon:amoy:x9X6FKAKt4gaPFHH72LCRMgsDH5JF65ndfFnQjBXz";
const REDBELLY = "did:receptor:redbelly:testnet:31K82iKCtE6ciDc7oAr3T5EpjZb4S1EFM7c4xJaWkM2";

function unread(allowedIssuers: string[], networks = {}, circuitId = "credentialAtomicQueryV3-beta.1") {
  const project = { policies: [{ name: "adult", queries: [{ circuitId, allowedIssuers }] }] };
  return checkIssuerNetworks(project, withPublicNetworks(networks));
}

test("an allowed issuer whose network is not read is named, with its policy", () => {
  expect(unread(["*", BILLIONS, AMOY, REDBELLY])).toEqual([
    { name: "polygon:amoy", ok: false, reason: expect.stringContaining(`adult allows the issuer ${AMOY}`) },
    { name: "redbelly:testnet", ok: false, reason: expect.stringContaining("DID method") },
  ]);
});

test("the setting mends it, and an on-chain query needs none", () => {
  const redbelly = { networkFlag: 131, method: "receptor", methodByte: 131 };
  expect(unread([AMOY, REDBELLY], { "polygon:amoy": {}, "redbelly:testnet": redbelly })).toEqual([]);
  expect(unread([AMOY], {}, "credentialAtomicQuerySigV2OnChain")).toEqual([]);
});
