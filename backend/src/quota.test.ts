import { createTestDapp, testAddress } from "@veilgate/whitelist/testing";
import { pad, toHex } from "viem";
import { expect, test } from "vitest";
import { addDocumentSigning } from "./documents.js";
import { createQuota } from "./quota.js";
import { addRegistry } from "./registry.js";
import { emptyState, restoreState, saveState } from "./state.js";

const [ada, bob, carol] = ["ada", "bob", "carol"].map(testAddress);
const HASH = pad("0x01");

async function start(state = emptyState()) {
  const dapp = await createTestDapp(
    (app, whitelist) => {
      const quota = createQuota(state.usage, { person: 5, whole: 9 });
      addDocumentSigning(app, whitelist, "adult", state.signatures, quota);
      addRegistry(app, whitelist, "adult", state.registry, quota);
    },
    { policies: { adult: { onePerPerson: true } } },
  );
  await dapp.admit(ada, "adult", { nullifier: 1n });
  await dapp.admit(bob, "adult", { nullifier: 2n });
  const outcomeOf = async (...call) => {
    const { refusal, notices } = await dapp.call(...call);
    return [refusal?.code, notices.length].join(" ").trim();
  };
  return {
    dapp,
    state,
    sign: (from, id: number) => outcomeOf(from, "function signDocument(bytes32)", [toHex(id, { size: 32 })]),
    register: (from, signers) =>
      outcomeOf(from, "function registerDocument(bytes32, string, address[])", [HASH, "Lease", signers]),
    addSignature: (from) => outcomeOf(from, "function addSignature(uint32, bytes32)", [0, HASH]),
  };
}

test("both actions draw on one allowance, and a document can be completed when the dApp is full", async () => {
  const { sign, register, addSignature } = await start();
  expect(await register(ada, [ada, bob, carol])).toBe("PERSON_LIMIT_REACHED 0");
  expect([await register(ada, [bob]), await sign(ada, 1)]).toEqual(["1", "1"]);
  expect(await sign(ada, 2)).toBe("PERSON_LIMIT_REACHED 0");
  expect(await register(bob, [ada, carol])).toBe("DAPP_FULL 0");
  expect([await register(bob, [ada]), await sign(bob, 1)]).toEqual(["1", "DAPP_FULL 0"]);
  expect(await addSignature(bob)).toBe("1");
});

test("a person's count follows them to a new address, and through an upgrade", async () => {
  const former = await start();
  await former.register(ada, [ada, bob]);
  await former.dapp.revoke(ada);
  former.dapp.advanceTime(3600);
  await former.dapp.admit(carol, "adult", { nullifier: 1n });
  expect(await former.sign(carol, 1)).toBe("PERSON_LIMIT_REACHED 0");

  const next = await start(restoreState(saveState(former.state)));
  expect(await next.sign(ada, 1)).toBe("PERSON_LIMIT_REACHED 0");
  expect(await next.register(bob, [ada, bob])).toBe("DAPP_FULL 0");
});
