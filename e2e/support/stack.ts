import path from "node:path";
import { type LocalStack, type LocalStackOptions, startLocalStack } from "@veilgate/devnet";
import { provingKeysFolder } from "@veilgate/devnet/internal/proving-keys";

export const checkout = path.resolve(import.meta.dirname, "../..");

/** The sample project's stack, on free ports. `npm run setup` has built it and got the keys. */
export function startTestStack(options: Partial<LocalStackOptions> = {}): Promise<LocalStack> {
  return startLocalStack({
    policyFile: path.join(checkout, "veilgate.yaml"),
    backend: path.join(checkout, "backend/dist/index.js"),
    frontend: path.join(checkout, "frontend/out"),
    provingKeys: provingKeysFolder(),
    ports: { frontend: 0, rpc: 0, rollup: 0, wallet: 0, issuer: 0 },
    ...options,
  });
}
