import { createTestDapp, testAddress } from "@veilgate/whitelist/testing";
import { expect, test } from "vitest";
import { POST } from "../../shared/messages.js";
import { addGuestbook } from "./guestbook.js";

const DAY = 86_400;
const ada = testAddress("ada");

const start = () =>
  createTestDapp((app, whitelist) => addGuestbook(app, whitelist, "adult"), {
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
