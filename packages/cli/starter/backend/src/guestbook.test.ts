import { createTestDapp, testAddress } from "@veilgate/whitelist/testing";
import { expect, test } from "vitest";
import { POST } from "../../shared/messages.js";
import { addGuestbook } from "./guestbook.js";

const DAY = 86_400;
const ada = testAddress("ada");

const start = (limits?: { person: number; whole: number }) =>
  createTestDapp((app, whitelist) => addGuestbook(app, whitelist, "adult", limits), {
    policies: { adult: { validFor: DAY } },
  });

test("only an admitted address may post, until its admission expires", async () => {
  const dapp = await start();
  expect((await dapp.call(ada, POST, ["Too soon"])).refusal?.code).toBe("NOT_ADMITTED");

  await dapp.admit(ada, "adult");
  expect((await dapp.call(ada, POST, ["Hello"])).notices).toHaveLength(1);

  dapp.advanceTime(DAY);
  expect((await dapp.call(ada, POST, ["Too late"])).refusal?.code).toBe("ADMISSION_EXPIRED");
  expect(await dapp.inspect("entries")).toMatchObject({ entries: [{ author: ada, message: "Hello" }] });
});

test("an empty message is refused", async () => {
  const dapp = await start();
  await dapp.admit(ada, "adult");
  expect((await dapp.call(ada, POST, [" "])).refusal?.code).toBe("MESSAGE_INVALID");
});

test("one person can't fill the guestbook, and everyone together can't fill the machine", async () => {
  const dapp = await start({ person: 2, whole: 3 });
  const bob = testAddress("bob");
  for (const author of [ada, bob]) await dapp.admit(author, "adult");
  const codes = [];
  for (const author of [ada, ada, ada, bob, bob])
    codes.push((await dapp.call(author, POST, ["Hello"])).refusal?.code);
  expect(codes).toEqual([undefined, undefined, "PERSON_LIMIT_REACHED", undefined, "DAPP_FULL"]);
});
