import { expect, test } from "vitest";
import { claimsOf, subjectOf } from "./claims.js";

test("a disclosed field is a claim of its own only if its name is free", () => {
  const disclosed = JSON.parse(
    '{"name": "Ada", "sub": "x", "Sub": "x", "exp": 1, "nonce": "x", "policy": "x", "simulated": false, "__proto__": "x"}',
  );
  const told = { policy: "members", proofs: ["verified"], proved: ["accredited"], disclosed };
  const kept = { sub: "12", did: "did:iden3:…", nullifier: "12", jti: "id", aud: "audience", exp: 2 };
  expect(claimsOf({ ...told, ...kept })).toStrictEqual({ ...told, name: "Ada" });
});

test("sub is the value under which apps have stored their accounts", () => {
  // printf 'shop 12' | openssl dgst -sha256 -hmac salt
  expect(subjectOf("salt", "shop", "12")).toBe(
    "188a3a5256fb7e77c81ac69e915b4ee2059003538d8ef099d70368b14feb4d01",
  );
});
