import path from "node:path";
import { type LocalStack, type LocalStackOptions, startLocalStack } from "@veilgate/devnet";
import { provingKeysFolder } from "@veilgate/devnet/internal/proving-keys";
import { checkout } from "./common.js";

export function startSampleStack(options: Partial<LocalStackOptions> = {}): Promise<LocalStack> {
  return startLocalStack({
    backend: path.join(checkout, "backend/dist/index.js"),
    ...options,
    policyFile: path.join(checkout, "veilgate.yaml"),
    frontend: path.join(checkout, "frontend/out"),
    provingKeys: provingKeysFolder(),
    ports: { frontend: 0, rpc: 0, rollup: 0, wallet: 0, issuer: 0 },
  });
}
