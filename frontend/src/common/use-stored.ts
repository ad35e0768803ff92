import { useCallback, useMemo, useSyncExternalStore } from "react";

type Area = "localStorage" | "sessionStorage";

/** Where storage is blocked or full, a value lasts as long as the page. */
const unstored = new Map<string, string | null>();
const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  addEventListener("storage", listener);
  return () => {
    listeners.delete(listener);
    removeEventListener("storage", listener);
  };
}

function read(area: Area, key: string): string | null {
  try {
    return unstored.has(key) ? (unstored.get(key) ?? null) : window[area].getItem(key);
  } catch {
    return null;
  }
}

function parse(json: string | null): unknown {
  try {
    return JSON.parse(json ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

export function store(area: Area, name: string, value: unknown): void {
  const key = `veilgate.${name}`;
  const json = value === undefined ? null : JSON.stringify(value);
  try {
    if (json === null) window[area].removeItem(key);
    else window[area].setItem(key, json);
    unstored.delete(key);
  } catch {
    unstored.set(key, json);
  }
  for (const listener of listeners) listener();
}

/** State that outlives a reload and a visit to another page. `localStorage` also shares it between tabs. */
export function useStored<Value>(
  area: Area,
  name: string,
): [Value | undefined, (value: Value | undefined) => void] {
  const json = useSyncExternalStore(subscribe, () => read(area, `veilgate.${name}`));
  return [
    useMemo(() => parse(json) as Value | undefined, [json]),
    useCallback((value) => store(area, name, value), [area, name]),
  ];
}
