import { type DerollApp, isDeroll, replaceFetch } from "../connection/replace-fetch.js";
import { Ledger } from "../ledger/ledger.js";
import type { Input, RollupApp } from "../rollup-app.js";
import { serveLedger } from "../serve.js";
import { rehearse, type Tally } from "./rehearse.js";
import { REHEARSED } from "./requests.js";

/** Makes a deroll app warm up when it is started, before its first `/finish`. */
export function warmUpAtStart(app: RollupApp): void {
  if (!isDeroll(app)) return;
  const start = app.start.bind(app);
  app.start = async () => {
    await warmUp(app);
    await start();
  };
}

/** Rehearses on a second app of `app`'s class, with a ledger of its own. None of the dApp's handlers runs. */
export function warmUp(app: DerollApp, people?: number): Promise<Tally> {
  return rehearse((url) => {
    const twin: DerollApp = Reflect.construct(app.constructor, [{ url }]);
    replaceFetch(twin);
    const whitelist = createThrowAwayWhitelist(twin);
    const echo = async ({ payload }: Input): Promise<void> => void (await twin.createNotice({ payload }));
    whitelist.guardCall(REHEARSED.policy, REHEARSED.call, echo);
    whitelist.guard(REHEARSED.policy, echo);
    return twin.start();
  }, people);
}

/** It starts empty, whatever snapshot the environment names. */
export function createThrowAwayWhitelist(app: RollupApp): ReturnType<typeof serveLedger> {
  return serveLedger(app, { gate: REHEARSED.gate, ledger: new Ledger() });
}
