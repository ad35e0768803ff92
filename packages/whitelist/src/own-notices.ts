// A contract can't tell who emitted a notice. So in a dApp that echoes its input, any sender could forge an `Admitted`.
import { noticesAbi } from "@veilgate/protocol";
import { toFunctionSelector } from "viem";
import { encodeNotice, type Notice } from "./notices.js";
import type { RollupApp } from "./rollup-app.js";

const NAMES = new Map(noticesAbi.map((item) => [toFunctionSelector(item).slice(2), item.name]));
const own = new WeakSet<object>();

/** The whitelist's notice that a payload would pass for. Cartesi's server skips its first two bytes, whatever they are. */
export function imitatedNotice(payload: string): string | undefined {
  return NAMES.get(Buffer.from(payload.slice(0, 10)).toString("latin1", 2, 10).toLowerCase());
}

export function forgedNotice(name: string): TypeError {
  return new TypeError(`Only the whitelist may emit a notice that begins with the selector of ${name}.`);
}

/** From now on, such a notice can come only from `announce`. */
export function reserveNotices(app: RollupApp): void {
  const createNotice = app.createNotice.bind(app);
  app.createNotice = async (notice) => {
    const name = own.has(notice) ? undefined : imitatedNotice(notice.payload);
    if (name) throw forgedNotice(name);
    return createNotice(notice);
  };
}

export function announce(app: RollupApp, notice: Notice): Promise<unknown> {
  const output = { payload: encodeNotice(notice) };
  own.add(output);
  return app.createNotice(output);
}
