import { createApp } from "@deroll/app";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { createWhitelist } from "@veilgate/whitelist";
import { addDocumentSigning } from "./documents.js";
import { readSettings } from "./settings.js";

async function main(): Promise<void> {
  const { rollupUrl, gate, policy } = readSettings(process.env);

  const app = createApp({ url: rollupUrl });
  const whitelist = createWhitelist(app, { gate });
  addDocumentSigning(app, whitelist, policy);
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
