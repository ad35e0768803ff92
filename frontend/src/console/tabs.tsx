import type { KeyboardEvent, ReactNode } from "react";

interface TabsProps<Name extends string> {
  label: string;
  names: readonly Name[];
  current: Name;
  onSelect(name: Name): void;
  children: ReactNode;
}

export function focusTab(name: string): void {
  document.getElementById(`tab-${name}`)?.focus();
}

/** Tabs over the current one's panel. The arrow keys, Home and End move between them. */
export function Tabs<Name extends string>({
  label,
  names,
  current,
  onSelect,
  children,
}: TabsProps<Name>): ReactNode {
  function move(event: KeyboardEvent): void {
    const at = names.indexOf(current);
    const target = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    const next = target === undefined ? undefined : names.at(target % names.length);
    if (!next) return;
    event.preventDefault();
    onSelect(next);
    focusTab(next);
  }

  return (
    <>
      <div className="tabs" role="tablist" aria-label={label} onKeyDown={move}>
        {names.map((name) => (
          <button
            key={name}
            id={`tab-${name}`}
            type="button"
            role="tab"
            aria-selected={name === current}
            aria-controls="tab-panel"
            tabIndex={name === current ? 0 : -1}
            onClick={() => onSelect(name)}
          >
            {name}
          </button>
        ))}
      </div>
      <div id="tab-panel" className="stack" role="tabpanel" aria-labelledby={`tab-${current}`}>
        {children}
      </div>
    </>
  );
}
