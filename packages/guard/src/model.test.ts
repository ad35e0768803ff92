import { encodeReport, portals } from "@veilgate/protocol";
import fc from "fast-check";
import { concat, stringToHex, toHex } from "viem";
import { expect, test } from "vitest";
import { startDapp, VOTE, vote } from "../../whitelist/src/dapp.fixture.js";
import { encodeGateCall, GATE, setPolicy, T0 } from "../../whitelist/src/gate.fixture.js";
import { Model } from "../../whitelist/src/rules/model.fixture.js";
import { opening, SEED, story, toCall, users } from "../../whitelist/src/rules/stories.fixture.js";
import { launchGuard } from "./guard.fixture.js";

/** The first of the whitelist's own 200, each of which takes a process here. All of them take a minute. */
const STORIES = Number(process.env.VEILGATE_STORIES ?? 12);

const RULES = `{ calls: { "${VOTE}": adult, "withdraw()": { withdrawal: true } }, deposits: member, otherwise: [member, adult] }`;
const WITHDRAW = "0x3ccfd60b";

/** After each of the gate's inputs, one person does one of these, in turn. */
const actions = [
  (user) => [user, vote()],
  (user) => [user, stringToHex("hello")],
  (user) => [portals.ether, concat([user, toHex(1, { size: 32 })])],
  (user) => [user, WITHDRAW],
];

/** Of an input that reached the backend, only its admission is compared. */
const decision = (outcome) => ({
  ...outcome,
  reports: outcome.reports.map((report) =>
    report.data ? { admission: report.data.metadata.admission } : report,
  ),
});

test("the model's stories give the same decisions through the guard as through the library", async () => {
  const codes = new Set();
  for (const steps of fc.sample(story, { seed: SEED, numRuns: STORIES })) {
    const [model, guard] = [new Model(), await launchGuard(RULES)];
    // The library's fixture begins with this input.
    await guard.fromGate(setPolicy());
    model.send(setPolicy(), T0);
    const library = await startDapp((whitelist, app) => {
      const handler = async ({ admission }) =>
        void (await app.createReport({ payload: encodeReport({ admission }) }));
      whitelist.guardCall("adult", VOTE, handler);
      whitelist.openCall("function withdraw()", handler);
      whitelist.guardDeposit("member", handler);
      whitelist.guard(["member", "adult"], handler);
    });
    let now = T0;
    const send = async (sender, payload) => {
      const [ours, theirs] = await Promise.all(
        [guard, library].map((each) => each.advance(sender, payload, now)),
      );
      expect(decision(ours)).toEqual(theirs);
      const code = ours.reports[0]?.code ?? "ok";
      codes.add(code);
      return code;
    };
    for (const [index, { wait, action }] of [...opening, ...steps].entries()) {
      now += wait;
      const call = toCall(action, model, now);
      expect(await send(GATE, encodeGateCall(call))).toBe(model.send(call, now));
      const [user, kind] = [users[index % users.length], index % actions.length];
      const code = await send(...actions[kind](user));
      if (kind === 0) expect(code === "ok").toBe(Boolean(model.admissionOf("adult", user, now)));
    }
    expect(await guard.inspect("whitelist-digest")).toEqual(await library.inspect("whitelist-digest"));
    await Promise.all([guard.close(), library.close(), guard.ended]);
  }
  expect([...codes]).toEqual(
    expect.arrayContaining([
      "ok",
      "NOT_ADMITTED",
      "ADMISSION_EXPIRED",
      "ADMISSION_REVOKED",
      "BANNED",
      "NULLIFIER_IN_USE",
    ]),
  );
}, 600_000);
