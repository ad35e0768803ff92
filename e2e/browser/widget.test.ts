import { describe } from "vitest";
import { shouldRun } from "../support/visit.js";
import { useWidgetWorld } from "../support/widget-world.js";
import { alternativesSuite } from "./alternatives.suite.js";
import { awkwardSuite } from "./awkward.suite.js";
import { closedSuite } from "./closed.suite.js";
import { machineSuite } from "./machine.suite.js";
import { sdkQuerySuite } from "./sdk-query.suite.js";
import { visitorSuite } from "./visitor.suite.js";

// One file, since a stack is slow to start. Each test ends by checking for outside requests and uncaught errors.
describe.runIf(shouldRun)("in Chromium", () => {
  const world = useWidgetWorld();
  describe("the sample dApp", () => visitorSuite(world));
  describe("the awkward cases", () => awkwardSuite(world));
  describe("the machine route", () => machineSuite(world));
  describe("alternatives", () => alternativesSuite(world));
  describe("a Vite app in Strict Mode", () => sdkQuerySuite(world));
  describe("a gate that closes", () => closedSuite(world));
});
