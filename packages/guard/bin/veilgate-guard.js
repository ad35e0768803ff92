#!/usr/bin/env node
import { main } from "../dist/index.js";
import { readProject } from "../dist/read-project.js";

await main(process.argv.slice(2), () => readProject(process.cwd()));
