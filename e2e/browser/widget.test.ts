import { describe } from "vitest";
import { shouldRun } from "../support/visit.js";
import { useWebWorld } from "../support/web-world.js";
import { useWidgetWorld } from "../support/widget-world.js";
import { alternativesSuite } from "./alternatives.suite.js";
import { awkwardSuite } from "./awkward.suite.js";
import { closedSuite } from "./closed.suite.js";
import { hostedPageSuite } from "./hosted-page.suite.js";
import { machineSuite } from "./machine.suite.js";
import { openidClientsSuite } from "./openid-clients.suite.js";
import { sdkQuerySuite } from "./sdk-query.suite.js";
import { visitorSuite } from "./visitor.suite.js";
import { webAppSuite } from "./web-app.suite.js";

// One file, since a stack is slow to start. Each test ends by checking for outside requests and uncaught errors.
describe.runIf(shouldRun)("in Chromium", () => {
  const world = useWidgetWorld();
  describe("the sample dApp", () => visitorSuite(world));
  describe("the awkward cases", () => awkwardSuite(world));
  describe("the machine route", () => machineSuite(world));
  describe("alternatives", () => alternativesSuite(world));
  describe("a Vite app in Strict Mode", () => sdkQuerySuite(world));
  describe("a gate that closes", () => closedSuite(world));
  describe("a gateway with no gate", () => {
    const web = useWebWorld(world);
    describe("a web app", () => webAppSuite(world, web));
    describe("the hosted page", () => hostedPageSuite(world, web));
    describe("OpenID clients", () => openidClientsSuite(world, web));
  });
});
