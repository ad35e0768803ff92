/** One value that outlives a reload. */
export interface Memory<Value> {
  get(): Value | undefined;
  set(value: Value | undefined): void;
}

/** `localStorage` is shared by tabs, so only public facts go there. Secrets go in `sessionStorage`. */
export type Remember = <Value>(area: "localStorage" | "sessionStorage", name: string) => Memory<Value>;

/** Where storage is blocked or full, a value lasts as long as the page. */
export function rememberUnder(prefix: string): Remember {
  return <Value>(area: "localStorage" | "sessionStorage", name: string): Memory<Value> => {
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
