/** One value that outlives a reload. */
export interface Memory<Value> {
  get(): Value | undefined;
  set(value: Value | undefined): void;
}

/**
 * `localStorage` lasts, so only public facts go there. Secrets go in `sessionStorage`. With `openTabs`, they are also
 * given to the site's other open tabs, and are gone once all of those are closed.
 */
export type Area = "localStorage" | "sessionStorage" | "openTabs";

export type Remember = <Value>(area: Area, name: string) => Memory<Value>;

/** Where storage is blocked or full, a value lasts as long as the page. */
export function rememberUnder(prefix: string): Remember {
  return <Value>(area: Area, name: string): Memory<Value> => {
    if (area === "openTabs")
      return shareWithTabs(rememberUnder(prefix)("sessionStorage", name), `${prefix}/${name}`);
    const key = `veilgate/${prefix}/${name}`;
    let unstored: { value: Value | undefined } | undefined;
    return {
      get() {
        try {
          return unstored ? unstored.value : (JSON.parse(window[area].getItem(key) ?? "null") ?? undefined);
        } catch {
          return undefined;
        }
      },
      set(value) {
        try {
          if (value === undefined) window[area].removeItem(key);
          else window[area].setItem(key, JSON.stringify(value));
          unstored = undefined;
        } catch {
          unstored = { value };
        }
      },
    };
  };
}

/** A tab that lacks the value asks for it. A removal is not shared, since each tab finds out that a value is spent. */
function shareWithTabs<Value>(own: Memory<Value>, name: string): Memory<Value> {
  const channel = globalThis.window?.BroadcastChannel && new window.BroadcastChannel(`veilgate/${name}`);
  if (!channel) return own;
  const share = (): void => void (own.get() && channel.postMessage(own.get()));
  channel.onmessage = ({ data }) => (data ? own.set(data) : share());
  if (!own.get()) channel.postMessage(null);
  return {
    get: own.get,
    set(value) {
      own.set(value);
      share();
    },
  };
}
