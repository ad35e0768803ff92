import { type ReactNode, useState } from "react";
import { countOf, showClock, showDay, showNumber, showTime } from "../data/format.js";

interface Point {
  time: number;
  count: number;
}

const GRID_LINES = 4;
const TWO_DAYS = 2 * 86_400;

/** The least round step with which the grid covers `most`. */
function gridStep(most: number): number {
  const magnitude = 10 ** Math.floor(Math.log10(Math.max(most / GRID_LINES, 1)));
  const steps = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10].map((factor) => factor * magnitude);
  return steps.find((step) => Number.isInteger(step) && step * GRID_LINES >= most) ?? most;
}

/** The points are evenly spaced. A slider lies over them, so that a keyboard and a screen reader can read each. */
export function Chart({ points }: { points: Point[] }): ReactNode {
  const [pointed, setPointed] = useState<number>();
  const last = points.length - 1;
  const at = Math.min(pointed ?? last, last);
  const [first, shown, end] = [points[0], points[at], points[last]];
  if (!first || !shown || !end) return null;

  const step = gridStep(Math.max(...points.map(({ count }) => count)));
  const xOf = (index: number): number => (100 * index) / Math.max(last, 1);
  const yOf = (count: number): number => 100 - (100 * count) / (step * GRID_LINES);
  const line = points.map(({ count }, index) => `${xOf(index)},${yOf(count)}`).join(" ");
  const levels = Array.from({ length: GRID_LINES + 1 }, (_, index) => (GRID_LINES - index) * step);
  const showTick = end.time - first.time < TWO_DAYS ? showClock : showDay;
  const reading = `${countOf(shown.count, "admission")} on ${showTime(shown.time)}`;
  return (
    <figure className="chart">
      <figcaption>{reading}</figcaption>
      <div className="levels" aria-hidden="true">
        {levels.map((level) => (
          <span key={level}>{showNumber(level)}</span>
        ))}
      </div>
      <div className="plot">
        <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
          {levels.map((level) => (
            <path key={level} className="grid" d={`M0 ${yOf(level)}h100`} />
          ))}
          <polygon points={`0,100 ${line} 100,100`} />
          <polyline points={line} />
        </svg>
        <span className="dot" style={{ left: `${xOf(at)}%`, top: `${yOf(shown.count)}%` }} />
        <input
          type="range"
          aria-label="Admissions over time"
          aria-valuetext={reading}
          max={last}
          value={at}
          onChange={({ target }) => setPointed(target.valueAsNumber)}
          onPointerMove={({ nativeEvent, currentTarget }) =>
            setPointed(Math.max(0, Math.round((last * nativeEvent.offsetX) / currentTarget.clientWidth)))
          }
          onPointerLeave={() => setPointed(undefined)}
        />
      </div>
      <div className="ticks" aria-hidden="true">
        <span>{showTick(first.time)}</span>
        <span>{showTick((first.time + end.time) / 2)}</span>
        <span>Now</span>
      </div>
    </figure>
  );
}
