import { findPostgres } from "@veilgate/devnet/internal/postgres";
import { afterAll, beforeAll, describe } from "vitest";
import { canTest, findProgram } from "../support/programs.js";
import { testImages } from "./images.suite.js";
import { testOutages } from "./outages.suite.js";
import { startTopology, type Topology } from "./topology.js";

const hasPrograms = canTest("the images", {
  PostgreSQL: findPostgres(),
  ...Object.fromEntries(["caddy", "docker-compose", "wget"].map((name) => [name, findProgram(name)])),
});

// One file, so that the images are built and started once.
describe.runIf(hasPrograms)("compose.yaml, without containers", () => {
  const endings = [];
  let topology: Topology;
  beforeAll(async () => {
    topology = await startTopology(endings);
  }, 900_000);
  afterAll(async () => {
    for (const end of endings.toReversed()) await end();
  });

  describe("the images", () => testImages(() => topology));
  describe("under load", () => testOutages(() => topology));
});
