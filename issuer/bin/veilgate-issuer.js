#!/usr/bin/env node
import { runIssuer } from "../dist/internal.js";

process.exitCode = await runIssuer(process.env);
