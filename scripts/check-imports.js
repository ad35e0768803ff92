import { findWrongImports } from "./import-directions.js";
import { root } from "./run.js";

const wrong = findWrongImports(root);
for (const line of wrong) console.error(line);
process.exitCode = wrong.length === 0 ? 0 : 1;
