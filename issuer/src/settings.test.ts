import { expect, it } from "vitest";
import { createFetcher } from "./documents/fetcher.js";
import { readSettings } from "./settings.js";

const least = { VEILGATE_ISSUER_AUTH: "operator:sixteen-letters!", VEILGATE_SECRET: "s".repeat(32) };
const production = {
  ...least,
  NODE_ENV: "production",
  DATABASE_URL: "postgres://database.example/issuer",
  VEILGATE_PUBLIC_URL: "https://issuer.example",
  VEILGATE_PROXIES: "1",
};
/** anvil's first account, and the local stack's publisher. */
const developmentKeys = [
  "0xac0974bec39a17e36ba4a6b4d238ff944bacb478cbed5efcae784d7bf4f2ff80",
  "0xed4c4cd7c7131997dc5459e0ee0bbedc75198cc201a5ffa605f153dd5e42d793",
];

it("takes a whole production environment", () => {
  expect(readSettings(production)).toMatchObject({
    PORT: 3001,
    VEILGATE_KEY_STORE: "local",
    VEILGATE_ALLOWED_HOSTS: [],
  });
});

it.each([
  [{ VEILGATE_ISSUER_AUTH: "" }, /VEILGATE_ISSUER_AUTH is not set/],
  [{ VEILGATE_ISSUER_AUTH: "operator:" }, /must be user:password/],
  [{ VEILGATE_ISSUER_AUTH: "operator:fifteen-letters" }, /16 characters/],
  [{ VEILGATE_SECRET: "" }, /local key store needs VEILGATE_SECRET/],
  [{ VEILGATE_KEY_STORE: "vault" }, /needs VAULT_ADDR[\s\S]*VAULT_TOKEN or VAULT_TOKEN_FILE/],
  [{ VEILGATE_KEY_STORE: "aws" }, /needs AWS_REGION/],
  [{ VEILGATE_CHECK_URL: "https://kyc.example" }, /needs VEILGATE_CHECK_SECRET/],
  [{ VEILGATE_ALLOWED_HOSTS: "https://schemas.example/" }, /no scheme or path/],
  [{ DATABASE_URL: "" }, /needs DATABASE_URL/],
  [{ VEILGATE_PUBLIC_URL: "http://127.0.0.1:3001" }, /loopback/],
  [{ VEILGATE_DEVELOPMENT_KEYS: "keys.json" }, /refuses VEILGATE_DEVELOPMENT_KEYS/],
  ...developmentKeys.map((key) => [{ VEILGATE_PUBLISHER_KEY: key }, /development key/]),
])("refuses %j", (change, reason) => {
  expect(() => readSettings({ ...production, ...change })).toThrow(reason);
});

it.each([{ HOST: "0.0.0.0" }, { VEILGATE_PUBLIC_URL: "https://issuer.example" }])(
  "is in production with %j, unless development is declared",
  (reach) => {
    const env = { ...least, ...reach, VEILGATE_ISSUER_AUTH: "operator:short" };
    expect(() => readSettings(env)).toThrow(/needs DATABASE_URL[\s\S]*16 characters/);
    expect(readSettings({ ...env, NODE_ENV: "development" }).DATABASE_URL).toBeUndefined();
  },
);

it("allows a fetch only from a listed host and port, over HTTPS", () => {
  const { allows } = createFetcher(
    readSettings({ ...least, VEILGATE_ALLOWED_HOSTS: "Schemas.example, localhost:81" }),
  );
  const allowed = ["https://schemas.example/a", "https://SCHEMAS.example:443/a", "http://localhost:81/a"];
  const others = [
    "http://schemas.example/a",
    "https://schemas.example:8443/a",
    "https://schemas.example.other.example/a",
    "https://schemas.example@other.example/a",
    "https://user:password@schemas.example/a",
    "http://localhost:82/a",
    "ipfs://Qm",
  ];
  expect([...allowed, ...others].filter(allows)).toEqual(allowed);
});
