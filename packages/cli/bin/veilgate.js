#!/usr/bin/env node
import "./follow-npm.js";
import { main, reportFailure } from "../dist/index.js";

// Node would print the error's causes and properties, where libraries keep whole URLs.
process.on("uncaughtException", (error) => process.exit(reportFailure(error)));
process.exitCode = await main(process.argv.slice(2));
