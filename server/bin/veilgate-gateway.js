#!/usr/bin/env node
import { runGateway } from "../dist/internal.js";

process.exitCode = await runGateway(process.env);
