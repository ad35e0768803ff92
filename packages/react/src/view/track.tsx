import type { ReactNode } from "react";

interface TrackProps<Name extends string> {
  label: string;
  names: readonly Name[];
  words: Record<Name, string>;
  current: Name;
  /** The last one is no wait, so reaching it finishes it. */
  endsDone?: boolean;
}

export function Track<Name extends string>({
  label,
  names,
  words,
  current,
  endsDone,
}: TrackProps<Name>): ReactNode {
  const reached = names.indexOf(current);
  const isOver = endsDone === true && reached === names.length - 1;
  return (
    <ol className="veilgate-steps" aria-label={label}>
      {names.map((name, index) => (
        <li
          key={name}
          data-done={isOver || index < reached}
          aria-current={index === reached ? "step" : undefined}
        >
          {words[name]}
        </li>
      ))}
    </ol>
  );
}
