import type { RefusalReport, SentTransaction } from "@veilgate/protocol";
import { type Memory, rememberUnder } from "../flow/memory.js";
import type { InputStage } from "./input-state.js";

/** What the browser keeps of the last input that was sent under one name, as JSON. */
export interface InputRecord {
  /** Tells one `send` from the next. */
  id: string;
  stage: Exclude<InputStage, "idle">;
  note?: string | undefined;
  /** Whether a transaction that adds no input has failed. */
  mustAddInput?: boolean;
  /** The call and its likely nonce, from before the wallet was asked. They find a transaction whose hash was lost. */
  expected?: SentTransaction | undefined;
  sent?: SentTransaction | undefined;
  /** When the wallet gave the hash, in milliseconds. */
  sentAt?: number;
  index?: string | undefined;
  problem?: RefusalReport | undefined;
  isRolledBack?: boolean;
  /** Set with a failure after which the transaction could still be mined. */
  mayBeMined?: boolean;
}

export const isUnderWay = (record: InputRecord | undefined): boolean =>
  record?.stage === "signing" || record?.stage === "mining" || record?.stage === "running";

export interface InputStore {
  /** Shared by all tabs. */
  record: Memory<InputRecord>;
  /** The id of the input whose outcome this tab has yet to show. */
  awaited: Memory<string>;
  /** The id of the input for which this page has an open request to the wallet. */
  asking?: string | undefined;
  /** Those that follow this record in this page. Other tabs hear of a change from the browser. */
  listeners: Set<() => void>;
}

const stores = new Map<string, InputStore>();

/** One store for each key, which outlives the components that use it. */
export function openInputStore(key: string): InputStore {
  const remember = rememberUnder(`input/${key}`);
  const store = stores.get(key) ?? {
    record: remember<InputRecord>("localStorage", "record"),
    awaited: remember<string>("sessionStorage", "awaited"),
    listeners: new Set(),
  };
  stores.set(key, store);
  return store;
}
