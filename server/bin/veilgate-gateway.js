#!/usr/bin/env node
import { runGateway } from "../dist/index.js";

process.exitCode = await runGateway(process.env);
