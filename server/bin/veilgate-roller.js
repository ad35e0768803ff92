#!/usr/bin/env node
import { runRoller } from "../dist/roller/roller.js";

process.exitCode = await runRoller(process.env);
