import type { ReactNode } from "react";

/** Offers a text as a file with the same bytes, and so the same hash. */
export function SaveText({ text, title }: { text: string; title: string }): ReactNode {
  function save(): void {
    const href = URL.createObjectURL(new Blob([text], { type: "text/plain;charset=utf-8" }));
    Object.assign(document.createElement("a"), {
      href,
      download: `${title.trim() || "document"}.txt`,
    }).click();
    // Some browsers read the URL only after the visitor has said where to save.
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
  return (
    <button type="button" className="quiet" onClick={save}>
      Save the text as a file
    </button>
  );
}
