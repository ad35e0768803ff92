import { type KeyboardEvent, type ReactNode, useId, useState } from "react";

/** Shows one of `panels`, by its name. The arrow keys, Home and End move between them. */
export function Tabs({ label, panels }: { label: string; panels: Record<string, ReactNode> }): ReactNode {
  const id = useId();
  const [current, setCurrent] = useState(0);
  const names = Object.keys(panels);

  function move(event: KeyboardEvent): void {
    const target = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const next = (target + names.length) % names.length;
    setCurrent(next);
    document.getElementById(`${id}-${next}`)?.focus();
  }

  return (
    <>
      <div className="tabs" role="tablist" aria-label={label} onKeyDown={move}>
        {names.map((name, at) => (
          <button
            key={name}
            id={`${id}-${at}`}
            type="button"
            role="tab"
            aria-selected={at === current}
            aria-controls={id}
            tabIndex={at === current ? 0 : -1}
            onClick={() => setCurrent(at)}
          >
            {name}
          </button>
        ))}
      </div>
      <div key={current} id={id} className="stack" role="tabpanel" aria-labelledby={`${id}-${current}`}>
        {Object.values(panels)[current]}
      </div>
    </>
  );
}
