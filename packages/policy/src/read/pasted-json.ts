const OPENING = /^( {0,64})(?:- +|(?:- )?\w+: +)[{[][ \t]*$/;
const CLOSING = /^[}\]][ \t]*$/;

/**
 * JSON that is pasted after a dash or a key keeps its own margin, where YAML wants it further in than the
 * dash. This moves such blocks in. Line numbers stay as they are.
 */
export function indentPastedJson(source: string): string {
  const lines = source.split("\n");
  let open: { index: number; margin: string } | undefined;
  for (const [index, line] of lines.entries()) {
    const opening = OPENING.exec(line);
    if (opening) open = { index, margin: `${opening[1]}    ` };
    if (!open || !CLOSING.test(line)) continue;
    for (let inside = open.index + 1; inside <= index; inside++) lines[inside] = open.margin + lines[inside];
    open = undefined;
  }
  return lines.join("\n");
}
