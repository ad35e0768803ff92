import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { nameSignals } from "../../packages/verifier/src/machine/signals.js";

const source = new URL("../../on-chain-verification/contracts/routes/Signals.sol", import.meta.url);

function readEnums() {
  const found = readFileSync(source, "utf8").matchAll(/^enum (\w+) \{([^}]*)\}/gm);
  const toName = (member) => member.trim().replace(/^./, (first) => first.toLowerCase());
  return Object.fromEntries([...found].map(([, name, members]) => [name, members.split(",").map(toName)]));
}

test.each([
  ["SigV2Signal", "credentialAtomicQuerySigV2OnChain"],
  ["MtpV2Signal", "credentialAtomicQueryMTPV2OnChain"],
  ["V3Signal", "credentialAtomicQueryV3OnChain"],
  ["V3Signal", "credentialAtomicQueryV3OnChain-beta.1"],
])("the gate's %s has each signal where the verifier reads it in %s", (name, circuitId) => {
  const members = readEnums()[name];
  const positions = members.map((_, position) => BigInt(position));
  const expected = Object.fromEntries(members.map((member, position) => [member, BigInt(position)]));
  expect(nameSignals(circuitId, positions)).toEqual(expected);
});
