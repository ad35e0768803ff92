import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { createPace } from "./pace.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

test("posts that hang give up their places, until 256 are open", () => {
  const pace = createPace(Date.now, () => undefined);
  const rooms = Array.from({ length: 9 }, () => {
    const room = pace.room();
    for (let index = 0; index < room; index++) pace.begin();
    vi.advanceTimersByTime(1000);
    return room;
  });
  expect(rooms).toEqual([...Array(8).fill(32), 0]);
});

test.each([
  [{ status: 500 }, [32, 32, 32]],
  [{ status: 500, retryAfterMs: 60_000 }, [32, 32, 32]],
  [{ status: 502 }, [16, 16, 16]],
  [{ status: 429 }, [0, 16, 16]],
  [{ status: 429, retryAfterMs: 60_000 }, [0, 0, 16]],
  [{ status: 503, retryAfterMs: 60_000 }, [0, 0, 32]],
  [{ status: 410 }, [0, 0, 0]],
])("after %j, the room now, in a second and in a minute is %j", (failure, expected) => {
  const pace = createPace(Date.now, () => undefined);
  pace.begin()({ reason: "", ...failure });
  const roomAfter = (ms: number) => vi.advanceTimersByTime(ms) && pace.room();
  expect([0, 1000, 59_000].map(roomAfter)).toEqual(expected);
});
