import { existsSync } from "node:fs";
import path from "node:path";

/** Other people's test data, which is kept outside the project. */
export const vectorsFolder = path.resolve(
  process.env.VEILGATE_VECTORS ?? path.join(import.meta.dirname, "../../../shared/vectors"),
);

export const hasVectors = existsSync(vectorsFolder);

if (!hasVectors && process.env.CI) {
  throw new Error(`CI needs the conformance vectors, and ${vectorsFolder} is missing. Set VEILGATE_VECTORS.`);
}
