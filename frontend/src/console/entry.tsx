import { type ReactNode, useId, useState } from "react";
import type { Decoded } from "./decode/decode-payload";

const PREVIEW_LENGTH = 600;

interface EntryProps {
  decoded: Decoded;
  /** Where it comes from, such as "Notice 3, from input 5". */
  origin: ReactNode;
  tag?: { text: string; tone?: "success" | "danger" } | undefined;
  children?: ReactNode;
}

/** One input, output or report. */
export function Entry({ decoded, origin, tag, children }: EntryProps): ReactNode {
  const { title, facts, body } = decoded;
  const id = useId();
  return (
    <article className="record" aria-labelledby={`${id}-title ${id}-origin`}>
      <header>
        <div>
          <h3 id={`${id}-title`}>{title}</h3>
          <p id={`${id}-origin`} className="veilgate-note">
            {origin}
          </p>
        </div>
        {tag && (
          <span className="tag" data-tone={tag.tone}>
            {tag.text}
          </span>
        )}
      </header>
      {facts && (
        <dl className="facts">
          {facts.map(([name, value], at) => (
            <div key={at}>
              <dt>{name}</dt>
              <dd>
                <LongText text={value} />
              </dd>
            </div>
          ))}
        </dl>
      )}
      {body && (
        <div className="payload">
          <LongText text={body} />
        </div>
      )}
      {children}
    </article>
  );
}

/** An input may have 64 kB, which would bury the rest of the list. */
function LongText({ text }: { text: string }): ReactNode {
  const [isOpen, setIsOpen] = useState(false);
  const isLong = text.length > PREVIEW_LENGTH;
  return (
    <>
      <code>{isLong && !isOpen ? `${text.slice(0, PREVIEW_LENGTH)}…` : text}</code>
      {isLong && (
        <button type="button" className="quiet" aria-expanded={isOpen} onClick={() => setIsOpen(!isOpen)}>
          {isOpen ? "Show less" : "Show all"}
        </button>
      )}
    </>
  );
}
