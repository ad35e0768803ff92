import { useSyncExternalStore } from "react";

export interface Store<Value> {
  get(): Value;
  set(value: Value): void;
  subscribe(listener: () => void): () => void;
}

/** With a `key`, the value outlives a reload. A tab's `sessionStorage` is its own, and no other port can read it. */
export function createStore<Value>(initial: Value, key?: string): Store<Value> {
  const listeners = new Set<() => void>();
  let value: Value = (key && JSON.parse(sessionStorage.getItem(key) ?? "null")) ?? initial;
  return {
    get: () => value,
    set(next): void {
      value = next;
      if (key) sessionStorage.setItem(key, JSON.stringify(next ?? null));
      for (const listener of listeners) listener();
    },
    subscribe(listener): () => void {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

export function useStore<Value>({ subscribe, get }: Store<Value>): Value {
  return useSyncExternalStore(subscribe, get);
}
