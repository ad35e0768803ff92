import { createApp } from "@deroll/app";
import { createMachineVerifier } from "@veilgate/verifier/machine";
import { createWhitelist, parseGateAddress } from "@veilgate/whitelist";
import { addGuestbook } from "./guestbook.js";

const { ROLLUP_HTTP_SERVER_URL, VEILGATE_GATE_ADDRESS, VEILGATE_POLICY, VEILGATE_DEVELOPMENT_KEYS } =
  process.env;
const policy = VEILGATE_POLICY || "adult";

const app = createApp({ url: ROLLUP_HTTP_SERVER_URL || "http://127.0.0.1:5004" });
// Before any handler. The gate is the one sender whose word admits anyone.
// An upgrade keeps the whitelist. To keep state of your own too, pass `save` and `restore`.
const whitelist = createWhitelist(app, {
  gate: parseGateAddress(VEILGATE_GATE_ADDRESS, "VEILGATE_GATE_ADDRESS"),
  // The build fills this variable in, so the verifier is bundled only if a policy has `route: machine`.
  verifier:
    process.env.VEILGATE_MACHINE_ROUTE === "true"
      ? await createMachineVerifier({ developmentKeys: VEILGATE_DEVELOPMENT_KEYS })
      : undefined,
});

addGuestbook(app, whitelist, policy);

// No handler takes deposits, so the whitelist gives them all back.
whitelist.refuseUnknownInputs();
await app.start();
