#!/usr/bin/env node
import { runIssuer } from "../dist/index.js";

process.exitCode = await runIssuer(process.env);
