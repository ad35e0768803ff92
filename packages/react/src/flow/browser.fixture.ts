import { vi } from "vitest";

function newStorage() {
  const items = new Map<string, string>();
  return {
    items,
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => void items.set(key, value),
    removeItem: (key) => void items.delete(key),
  };
}

/** A browser whose tabs share `localStorage` and channels. Only the tab that is in front may run. */
export function newBrowser() {
  const localStorage = newStorage();
  const channels = new Set<{ name: string; tab: object; onmessage?(event: { data: unknown }): void }>();
  let front: object;

  function openTab() {
    const tab = {
      localStorage,
      sessionStorage: newStorage(),
      BroadcastChannel: class {
        tab: object;
        constructor(readonly name: string) {
          this.tab = front;
          channels.add(this);
        }
        postMessage(data) {
          for (const other of channels) {
            if (other === this || other.name !== this.name) continue;
            queueMicrotask(() => within(other.tab, () => other.onmessage?.({ data: structuredClone(data) })));
          }
        }
      },
      /** As when its page is left. */
      closeChannels() {
        for (const channel of channels) if (channel.tab === tab) channels.delete(channel);
      },
    };
    bringToFront(tab);
    return tab;
  }

  function bringToFront(tab: object) {
    front = tab;
    vi.stubGlobal("window", tab);
  }

  function within(tab: object, work: () => void) {
    const before = front;
    bringToFront(tab);
    work();
    bringToFront(before);
  }

  return { localStorage, openTab, bringToFront };
}
