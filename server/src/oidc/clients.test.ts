import { expect, test } from "vitest";
import { readSettings } from "../settings/read-settings.js";
import { DEVELOPMENT_CLIENT_SECRET } from "./clients.js";

const production = {
  VEILGATE_VERIFIER_DID: "did:iden3:privado:main:2SZDsdYordSH49VhS6hGo164RLwfcQe9FGow5ftSUG",
  NODE_ENV: "production",
  DATABASE_URL: "postgres://gateway@database/gateway",
  VEILGATE_PUBLIC_URL: "https://gateway.example",
  VEILGATE_SECRET: "s".repeat(32),
  VEILGATE_PROXIES: "0",
};
const shop = {
  clientId: "shop",
  clientSecret: "c".repeat(32),
  policy: "members",
  redirectUris: ["https://shop.example/callback?from=id", "http://127.0.0.1:4000/callback"],
};
const read = (json: string) =>
  readSettings({ ...production, VEILGATE_OIDC_CLIENTS: json }).VEILGATE_OIDC_CLIENTS;

test("clients are read as they were written, and by default there are none", () => {
  expect(read(`\ufeff${JSON.stringify([shop], null, 2)}\r\n`)).toEqual([
    { ...shop, postLogoutRedirectUris: [] },
  ]);
  expect(read("")).toEqual([]);
});

test.each([
  [shop, "must be a JSON list"],
  [["shop"], "in client 1, whose entry must be an object"],
  [[shop, shop], "lists the client shop twice"],
  // A mistyped key must not leave the client without a secret.
  [[{ ...shop, clientSecret: undefined, client_secret: "x" }], 'has the unknown key "client_secret"'],
  [[{ ...shop, clientSecret: "" }], "whose clientSecret must be at least 32"],
  [[shop, { ...shop, policy: undefined }], "in client 2, whose policy must be text"],
  [[{ ...shop, redirectUris: "https://shop.example" }], "whose redirectUris must be a list"],
  [[{ ...shop, redirectUris: ["shop.example"] }], "must be an HTTP or HTTPS URL"],
  [[{ ...shop, redirectUris: ["https://shop.example/*"] }], "must be an exact URL"],
  [[{ ...shop, redirectUris: ["http://shop.example/"] }], "Production needs the redirectUris"],
  [
    [{ ...shop, clientSecret: DEVELOPMENT_CLIENT_SECRET }],
    "Production refuses the secret of the client shop",
  ],
])("%j is refused", (clients, message) => {
  expect(() => read(JSON.stringify(clients))).toThrow(message);
  expect(() => read(JSON.stringify(clients))).not.toThrow(shop.clientSecret);
});
