#!/usr/bin/env node
import "./follow-npm.js";
import { main } from "../dist/index.js";

process.exitCode = await main(process.argv.slice(2));
