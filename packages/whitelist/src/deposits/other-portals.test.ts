import { knownRollups } from "@veilgate/protocol";
import { encodePacked, getAddress, pad, zeroAddress } from "viem";
import { expect, onTestFinished, test, vi } from "vitest";
import { ACCEPTED, REJECTED, startDapp } from "../dapp.fixture.js";
import { ALICE, attest, BOB, encodeGateCall, GATE, T0 } from "../gate.fixture.js";
import { readOtherPortals } from "./other-portals.js";

const addresses = ["a", "b", "c", "d", "e"].map((digit) => getAddress(`0x${digit.repeat(40)}`));
const [ether, erc20, erc721, erc1155Single, erc1155Batch] = addresses;
const others = { ether, erc20, erc721, erc1155Single, erc1155Batch };
const depositOf = (depositor) => encodePacked(["address", "uint256"], [depositor, 7n]);
const refundTo = (destination) => [{ destination, payload: "0x", value: pad("0x07") }];

test.each([
  ["3.0.0-alpha.10, with no setting", knownRollups["3.0.0-alpha.10"].portals.ether, undefined, ""],
  ["another release, by the option", ether, others, ""],
  ["another release, by the variable", ether, undefined, ` ${addresses.join(", ").toLowerCase()} `],
])("deposits are kept, refunded and reclaimed on %s", async (_, portal, portals, variable) => {
  vi.stubEnv("VEILGATE_PORTALS", variable);
  onTestFinished(() => vi.unstubAllEnvs());
  let isRejecting = true;
  const dapp = await startDapp(
    (whitelist) => whitelist.guardDeposit("adult", () => (isRejecting ? "reject" : "accept")),
    { portals },
  );
  await dapp.fromGate(attest(T0));
  expect(await dapp.advance(portal, depositOf(ALICE), T0)).toEqual(REJECTED);
  const reclaim = encodeGateCall({ functionName: "reclaim", args: [2n, portal, depositOf(ALICE)] });
  expect((await dapp.advance(GATE, reclaim, T0)).vouchers).toEqual(refundTo(ALICE));
  isRejecting = false;
  expect(await dapp.advance(portal, depositOf(ALICE), T0)).toEqual(ACCEPTED);
  expect((await dapp.advance(portal, depositOf(BOB), T0)).vouchers).toEqual(refundTo(BOB));
  expect((await dapp.inspect("policies"))[0].portals).toEqual(portal === ether ? others : undefined);
});

test("an address that no setting names is no portal", async () => {
  const dapp = await startDapp();
  expect(await dapp.advance(ether, depositOf(ALICE), T0)).toEqual(REJECTED);
});

test.each([
  [addresses.slice(1)],
  [[...addresses, ALICE]],
  [addresses.with(1, ether)],
  [addresses.with(1, zeroAddress)],
  [addresses.with(1, "0x12")],
])("VEILGATE_PORTALS can't be %j", (list) => {
  expect(() => readOtherPortals(undefined, list.join())).toThrow(
    expect.objectContaining({ code: "SETTING_INVALID", field: "VEILGATE_PORTALS" }),
  );
});
