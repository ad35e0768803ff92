import { createApp } from "@deroll/app";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { createMachineVerifier } from "@veilgate/verifier/machine";
import { createWhitelist } from "@veilgate/whitelist";
import { addDocumentSigning } from "./documents.js";
import { createQuota } from "./quota.js";
import { addRegistry } from "./registry.js";
import { readSettings } from "./settings.js";
import { emptyState, restoreState, saveState } from "./state.js";

async function main(): Promise<void> {
  const { rollupUrl, gate, policy } = readSettings(process.env);

  const app = createApp({ url: rollupUrl });
  // Only a policy with `route: machine` needs it.
  const verifier = await createMachineVerifier({ developmentKeys: process.env.VEILGATE_DEVELOPMENT_KEYS });
  let state = emptyState();
  const whitelist = createWhitelist(app, {
    gate,
    verifier,
    // An upgrade saves the state of the former application, and builds it into this one's snapshot.
    save: () => saveState(state),
    restore: (bytes) => {
      state = restoreState(bytes);
    },
  });
  const quota = createQuota(state.usage);
  addDocumentSigning(app, whitelist, policy, state.signatures, quota);
  addRegistry(app, whitelist, policy, state.registry, quota);
  // No handler takes deposits, so the whitelist gives them all back.
  whitelist.refuseUnknownInputs();

  console.log(`Document signing is open to those whom the gate ${gate} admits under "${policy}".`);
  await app.start().catch((cause: unknown) => {
    throw new VeilgateError("NODE_UNAVAILABLE", `The rollup server is not answering: ${reasonOf(cause)}.`, {
      hint: `ROLLUP_HTTP_SERVER_URL points at ${new URL(rollupUrl).origin}.`,
    });
  });
}

main().catch((error: unknown) => {
  console.error(error instanceof VeilgateError ? `${error.message} ${error.hint ?? ""}`.trim() : error);
  process.exitCode = 1;
});
