import { expect, test } from "vitest";
import { commonVariables, findProductionProblems, hostOf, isProduction } from "./common-settings.js";
import { readEnvironment } from "./settings.js";

const read = (env) => readEnvironment(commonVariables, env, () => []);
const VEILGATE_PUBLIC_URL = "https://gateway.example";

test.each([
  [{}, false],
  [{ HOST: "localhost", VEILGATE_PUBLIC_URL: "http://127.0.0.1:8080" }, false],
  [{ HOST: "::1" }, false],
  [{ HOST: "127.8.9.10" }, false],
  [{ NODE_ENV: "development", HOST: "0.0.0.0", VEILGATE_PUBLIC_URL }, false],
  [{ NODE_ENV: "production" }, true],
  [{ VEILGATE_PUBLIC_URL }, true],
  [{ VEILGATE_PUBLIC_URL, NODE_ENV: "staging" }, true],
  [{ VEILGATE_PUBLIC_URL, NODE_ENV: "test" }, true],
  [{ VEILGATE_PUBLIC_URL: "http://192.168.1.5:8080" }, true],
  [{ HOST: "0.0.0.0", VEILGATE_PUBLIC_URL: "http://localhost:8080" }, true],
  [{ HOST: "::" }, true],
  [{ HOST: "0" }, true],
  [{ HOST: "10.0.0.5" }, true],
  [{ HOST: "my-server" }, true],
])("with %j, production is %s", (env, expected) => {
  expect(isProduction(read(env))).toBe(expected);
});

test("a public URL alone doesn't open the port to other machines", () => {
  const hosts = [{ VEILGATE_PUBLIC_URL }, { NODE_ENV: "production" }].map((env) => hostOf(read(env)));
  expect(hosts).toEqual(["127.0.0.1", "0.0.0.0"]);
});

test("an operator who never asked for production is told why it applies", () => {
  const problemsOf = (env) => findProductionProblems(read(env), (name) => name in env).join("\n");
  expect(problemsOf({ HOST: "0.0.0.0" })).toMatch(/NODE_ENV=development.*needs DATABASE_URL/s);
  expect(problemsOf({ NODE_ENV: "production" })).not.toContain("NODE_ENV");
});
