import { expect, test } from "vitest";
import { mayUseMachineRoute } from "./bundle-options.js";

test.each([
  ["- route: machine", true],
  ['{"route" : "machine"}', true],
  ["route: ${ROUTE}", true],
  [Buffer.from("route: machine", "utf16le").toString("latin1"), true],
  ["  # route: machine\r\n  route: offChain\r\n  route: 'onChain'", false],
  ["circuitId: credentialAtomicQuerySigV2", false],
])("whether %j may need the verifier", (text, expected) => {
  expect(mayUseMachineRoute(text)).toBe(expected);
});
