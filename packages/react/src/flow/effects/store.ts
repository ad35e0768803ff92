import type { Kept } from "../machine/model.js";
import { type Area, type Memory, rememberUnder } from "../memory.js";

/** Where a visit keeps what outlives a reload. */
export interface Store {
  read(): Kept;
  /** Writes only what differs, so that it undoes nothing of another tab's. */
  write(before: Kept, after: Kept): void;
}

const areas: Record<keyof Kept, Area> = {
  held: "localStorage",
  chosen: "localStorage",
  wallet: "localStorage",
  gaveUp: "localStorage",
  shown: "localStorage",
  tried: "localStorage",
  prompted: "localStorage",
  sent: "localStorage",
  searched: "localStorage",
  enrolment: "sessionStorage",
  renews: "sessionStorage",
  gateway: "openTabs",
  signIn: "openTabs",
  relay: "openTabs",
};
/** These are about the person, whatever the policy. */
const PERSONAL = ["held", "wallet"];

/** `owner` names the gate and the address, and `subject` the policy or the queries. */
export function openStore(owner: string, subject: string): Store {
  const memories = Object.entries(areas).map(([name, area]): [keyof Kept, Memory<unknown>] => [
    name as keyof Kept,
    rememberUnder(PERSONAL.includes(name) ? owner : `${owner}/${subject}`)(area, name),
  ]);
  return {
    read: () => Object.fromEntries(memories.map(([name, memory]) => [name, memory.get()])),
    write(before, after) {
      for (const [name, memory] of memories)
        if (JSON.stringify(before[name]) !== JSON.stringify(after[name])) memory.set(after[name]);
    },
  };
}
