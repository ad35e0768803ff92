import { expect, test } from "vitest";
import { refused, startDapp } from "../dapp.fixture.js";
import { ALICE, attest, BOB, DAY, GATE, SIGNER, setUniquePolicy, T0 } from "../gate.fixture.js";

test("it gives a person's first address, but none that only a revoked signer tied to them", async () => {
  const dapp = await startDapp();
  const ask = async (...users: string[]) =>
    (await dapp.inspect(`whitelist-first-addresses/${users.join()}`))[0];
  await dapp.fromGate(setUniquePolicy("adult", 2));
  for (const [day, user] of [ALICE, BOB, GATE].entries()) {
    const now = T0 + day * DAY;
    await dapp.fromGate(
      attest(now, { user, revision: 2, nullifier: 7n, ...(day === 0 && { signer: SIGNER }) }),
      now,
    );
  }
  expect([
    await ask(GATE.toLowerCase()),
    await ask(BOB, GATE),
    await ask(ALICE, GATE),
    await ask(SIGNER),
  ]).toEqual([[ALICE], [ALICE], [], []].map((addresses) => ({ addresses })));
  await dapp.fromGate({ functionName: "revokeSigner", args: [SIGNER] }, T0 + 2 * DAY);
  expect([await ask(GATE), await ask(ALICE)]).toEqual([{ addresses: [BOB] }, { addresses: [] }]);
  expect([await ask(ALICE, "")]).toEqual(refused("ADDRESS_INVALID").reports);
});
