import type { ReactNode } from "react";
import { type List, usePlace } from "./place";
import { focusTab } from "./tabs";

/** Leads to what one list has of one input. */
export function InputLink({
  list,
  input,
  children,
}: {
  list: List;
  input: number;
  children: ReactNode;
}): ReactNode {
  const [, move] = usePlace();
  function follow(): void {
    move({ list, input: String(input), ...(list === "Inputs" && { sender: "" }) });
    // This button is about to go.
    focusTab(list);
  }
  return (
    <button type="button" className="link" onClick={follow}>
      {children}
    </button>
  );
}

/** Such as "Notice 3, from input 5", with a link to that input. */
export function Origin({
  kind,
  row,
}: {
  kind: string;
  row: { index: string; input_index: string };
}): ReactNode {
  const input = Number(row.input_index);
  return (
    <>
      {kind} {Number(row.index)}, from{" "}
      <InputLink list="Inputs" input={input}>
        input {input}
      </InputLink>
    </>
  );
}
