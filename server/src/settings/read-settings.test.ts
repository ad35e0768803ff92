import { networksOf } from "@veilgate/service";
import { describe, expect, test } from "vitest";
import { startDevelopmentGateway } from "../gateway.js";
import { readSettings } from "./read-settings.js";

const least = { VEILGATE_VERIFIER_DID: "did:iden3:privado:main:2SZDsdYordSH49VhS6hGo164RLwfcQe9FGow5ftSUG" };
const production = {
  ...least,
  NODE_ENV: "production",
  DATABASE_URL: "postgres://gateway@database/gateway",
  VEILGATE_PUBLIC_URL: "https://gateway.example/auth/",
  VEILGATE_SECRET: "s".repeat(32),
  VEILGATE_PROXIES: "0",
};

test("blank values are unset, and spaces around a value don't count", () => {
  const env = {
    ...least,
    PORT: " 80\r",
    DATABASE_URL: " ",
    VEILGATE_ORIGINS: "https://App.example:443/, http://localhost:3000,",
  };
  expect(readSettings(env)).toMatchObject({
    PORT: 80,
    DATABASE_URL: undefined,
    VEILGATE_ORIGINS: ["https://app.example", "http://localhost:3000"],
    VEILGATE_SESSION_SECONDS: 600,
  });
});

test("Privado's and Billions' chains are known by default, and can be given other endpoints", () => {
  const networks = (VEILGATE_NETWORKS?: string) => networksOf(readSettings({ ...least, VEILGATE_NETWORKS }));
  const defaults = ["privado:main", "billions:main", "billions:test"];
  expect(Object.keys(networks())).toEqual(defaults);
  expect(Object.keys(networks('{"polygon:amoy": "https://rpc.example"}'))).toEqual([
    ...defaults,
    "polygon:amoy",
  ]);
  expect(networks('{"privado:main": "https://rpc.example"}')).toMatchObject({
    "privado:main": { rpcUrl: "https://rpc.example" },
  });
});

test("a gateway with no gate is offered a new verifier DID each time, and can start on it", () => {
  const offerFor = (env: object) => {
    try {
      readSettings(env);
    } catch (error) {
      return /VEILGATE_VERIFIER_DID=(\S+)/.exec(error.hint)?.[1];
    }
  };
  const did = offerFor({});
  expect(readSettings({ ...production, VEILGATE_VERIFIER_DID: did }).VEILGATE_VERIFIER_DID).toBe(did);
  expect(offerFor({})).not.toBe(did);
  expect(offerFor({ VEILGATE_GATE_ADDRESS: `0x${"1".repeat(40)}` })).toBeUndefined();
});

test.each([
  ["VEILGATE_ENROL_URLS", '{"Age": "javascript:alert(1)"}'],
  ["VEILGATE_ENROL_URLS", '{"Age": "https://a.example;sandbox/enrol"}'],
  ["VEILGATE_WALLETS", '["metamask"]'],
  ["PORT", "65536"],
  ["PORT", "80.5"],
  ["LOG_LEVEL", "loud"],
  ["DATABASE_URL", "mysql://root:hunter2@database"],
  ["VEILGATE_PUBLIC_URL", "gateway.example"],
  ["VEILGATE_PUBLIC_URL", "https://gateway.example/?from=qr"],
  ["VEILGATE_VERIFIER_DID", `${least.VEILGATE_VERIFIER_DID.slice(0, -1)}H`],
  ["VEILGATE_NETWORKS", '{"acme:main": {"rpcUrl": "hunter2", "networkFlag": 1, "method": "acme"}}'],
  ["VEILGATE_NETWORKS", '{"acme:main": {"rpcUrl": "hunter2", "method": "acme", "methodByte": 9}}'],
  ["VEILGATE_NETWORKS", '{"acme:main": {"networkFlag": 1, "method": "acme", "methodByte": 1}}'],
  ["VEILGATE_NETWORKS", "polygon:amoy=https://rpc.example/hunter2"],
  ["VEILGATE_NETWORKS", '{"polygon:amoy": {"rpc": "hunter2"}}'],
  ["VEILGATE_API_KEYS", `${"k".repeat(32)},hunter2`],
  ["VEILGATE_ORIGINS", "https://app.example/page"],
  ["VEILGATE_ORIGINS", "*"],
  ["VEILGATE_SESSION_SECONDS", "10m"],
  ["VEILGATE_WEBHOOK_URL", "https://user:hunter2@app.example"],
  ["VEILGATE_WEBHOOK_URL", "app.example"],
  ["VEILGATE_WEBHOOK_SECRET", "hunter2"],
  ["VEILGATE_GATE_ADDRESS", "0x1234"],
  ["VEILGATE_PASS_KEY", "0xhunter2"],
  ["VEILGATE_PASS_KEY", "0".repeat(64)],
])("%s=%s is refused by name, and not quoted", (name, value) => {
  const read = () => readSettings({ ...least, [name]: value });
  expect(read).toThrow(`${name} must`);
  expect(read).not.toThrow(value);
});

test("every problem is told at once, with what a setting needs beside it", () => {
  expect(() =>
    readSettings({ VEILGATE_WEBHOOK_URL: "https://app.example", VEILGATE_RELAYER_KEY: "11".repeat(32) }),
  ).toThrow(
    [
      "3 settings are wrong:",
      "VEILGATE_VERIFIER_DID is not set.",
      "VEILGATE_WEBHOOK_URL needs VEILGATE_WEBHOOK_SECRET.",
      "VEILGATE_RELAYER_KEY needs VEILGATE_PASS_KEY.",
    ].join("\n  "),
  );
});

describe("production", () => {
  test("takes a public URL with a path", () => {
    expect(readSettings(production).VEILGATE_PUBLIC_URL).toBe("https://gateway.example/auth");
  });

  test("refuses the local stack's gateway, whose policies can be swapped", async () => {
    await expect(startDevelopmentGateway(production, {})).rejects.toThrow("refuses the development options");
  });

  test.each(["DATABASE_URL", "VEILGATE_PUBLIC_URL", "VEILGATE_SECRET", "VEILGATE_PROXIES"])(
    "needs %s",
    (name) => {
      expect(() => readSettings({ ...production, [name]: "" })).toThrow(`Production needs ${name}`);
    },
  );

  test.each([
    "localhost",
    "LOCALHOST.",
    "app.localhost",
    "127.0.0.1",
    "127.8.9.10:8443",
    "0x7f.1",
    "0.0.0.0",
    "[::1]",
    "[::]",
    "[::ffff:127.0.0.1]",
  ])("refuses a public URL on %s", (host) => {
    expect(() => readSettings({ ...production, VEILGATE_PUBLIC_URL: `https://${host}` })).toThrow(/loopback/);
  });

  test("refuses plain HTTP", () => {
    expect(() => readSettings({ ...production, VEILGATE_PUBLIC_URL: "http://gateway.example" })).toThrow(
      /HTTPS/,
    );
  });
});
