import { Server } from "node:net";
import { createApp } from "@deroll/app";
import { expect, onTestFinished, test, vi } from "vitest";
import { startDapp, VOTE, vote } from "../dapp.fixture.js";
import { ALICE, attest, T0 } from "../gate.fixture.js";
import { rehearse } from "./rehearse.js";
import { warmUp } from "./warm-up.js";

const { arch } = process;

function runOn(processor: string) {
  Object.defineProperty(process, "arch", { value: processor });
  onTestFinished(() => void Object.defineProperty(process, "arch", { value: arch }));
}

test("each rehearsed request takes the path that it is there for, and no socket is left open", async () => {
  const sockets = () => process.getActiveResourcesInfo().filter((name) => name.startsWith("TCP")).length;
  const before = sockets();
  // Two policies, rules, and each person's admission and call. Then 11 inspects, 2 calls too early, and the proof.
  expect(await warmUp(createApp({ url: "http://127.0.0.1:1" }), 20)).toEqual({
    "/notice": 3 + 2 * 20,
    "/report": 11 + 2 + 1,
    "/finish accept": 1 + 43 + 14,
  });
  await expect.poll(sockets).toBeLessThanOrEqual(before);
});

test("a warm-up that fails before its last request is not passed over", async () => {
  await expect(rehearse(() => Promise.reject(new Error("broken")))).rejects.toThrow("broken");
});

test("a backend warms up only in a machine, and is then as it would have been without", async () => {
  async function observe(processor: string) {
    runOn(processor);
    const seen = vi.fn(async () => "reject");
    const dapp = await startDapp((whitelist, app) => {
      app.addAdvanceHandler(seen);
      app.addInspectHandler(seen);
      whitelist.guardCall("adult", VOTE, () => {});
    });
    return [
      await dapp.inspect("policies"),
      await dapp.inspect("whitelist-digest"),
      await dapp.inspect(`whitelist/${ALICE}`),
      await dapp.fromGate(attest(T0)),
      await dapp.advance(ALICE, vote(), T0),
      seen.mock.calls,
      dapp.errorLog.mock.calls,
    ];
  }
  // Each dApp has the test's rollup server, and a warm-up has one more.
  const listen = vi.spyOn(Server.prototype, "listen");
  onTestFinished(() => listen.mockRestore());
  const cold = await observe("x64");
  expect(listen).toHaveBeenCalledTimes(1);
  expect(await observe("riscv64")).toEqual(cold);
  expect(listen).toHaveBeenCalledTimes(3);
});
