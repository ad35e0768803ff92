import { expect, test } from "vitest";
import { didToId } from "./did.js";
import { networkFlagsOf, parseDidNetworks } from "./did-networks.js";
import { identityOf } from "./identity.js";

const REDBELLY = "did:receptor:redbelly:testnet:31K82iKCtE6ciDc7oAr3T5EpjZb4S1EFM7c4xJaWkM2";
const AMOY = "did:iden3:polygon:amoy:x9X6FKAKt4gaPFHH72LCRMgsDH5JF65ndfFnQjBXz";
const flagsOf = (networks: object) => networkFlagsOf(parseDidNetworks(JSON.stringify(networks)));
const receptor = { method: "receptor", methodByte: 131 };

test("a DID of another method is foreign until its network's setting names that method", () => {
  const id = didToId(REDBELLY);
  expect(identityOf(id)).toBe("foreign");
  expect(identityOf(id, flagsOf({ "redbelly:testnet": { networkFlag: 131 } }))).toBe("foreign");
  expect(identityOf(id, flagsOf({ "redbelly:mainnet": { networkFlag: 87, ...receptor } }))).toBe("foreign");
  expect(identityOf(id, flagsOf({ "redbelly:testnet": { networkFlag: 131, ...receptor } }))).toEqual({
    id,
    did: REDBELLY,
    network: "redbelly:testnet",
  });
});

test("another method's flag takes no network away from iden3's own", () => {
  const flags = flagsOf({ "acme:main": { networkFlag: 0x13, ...receptor } });
  expect(identityOf(didToId(AMOY), flags)).toMatchObject({ did: AMOY, network: "polygon:amoy" });
});
