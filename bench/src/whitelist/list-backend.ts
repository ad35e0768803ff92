// A backend with no limit on memory, which the inspect query `fill/COUNT` fills. Only the local node keeps what that does.
import { createRequire } from "node:module";
import path from "node:path";
import { parseGateAddress } from "@veilgate/whitelist";
import { replaceFetch } from "../../../packages/whitelist/dist/connection/replace-fetch.js";
import { Ledger } from "../../../packages/whitelist/dist/ledger/ledger.js";
import { serveLedger } from "../../../packages/whitelist/dist/serve.js";
import { checkout } from "../common.js";
import { fillLedger } from "./filled-whitelist.js";

const { createApp } = createRequire(path.join(checkout, "backend/package.json"))("@deroll/app");
const app = createApp({ url: process.env.ROLLUP_HTTP_SERVER_URL });
const ledger = new Ledger(Number.MAX_SAFE_INTEGER);
replaceFetch(app);
serveLedger(app, { gate: parseGateAddress(process.env.VEILGATE_GATE_ADDRESS), ledger }).onInspect(
  "fill",
  (count) => fillLedger(ledger, Number(count), Math.floor(Date.now() / 1000)),
);
await app.start();
