import { alternativesOf } from "@veilgate/protocol/internal/policy";
import { type ReactNode, useId } from "react";
import type { ViewedGate } from "../use-veilgate.js";
import { useWords } from "./words.js";

/** Asks which alternative of each `anyOf` the visitor holds. */
export function Alternatives({ gate }: { gate: ViewedGate }): ReactNode {
  const { text } = useWords();
  const id = useId();
  return alternativesOf(gate.alternatives ?? []).map((set) => (
    <fieldset key={set[0]?.anyOf} className="veilgate-alternatives">
      <legend>{text.whichAlternative}</legend>
      {set.map(({ name, anyOf, subjectTitle, isChosen }) => (
        <label key={name}>
          <input
            type="radio"
            name={id + anyOf}
            checked={isChosen}
            onChange={() => gate.chooseAlternative?.(name)}
          />
          {subjectTitle}
        </label>
      ))}
    </fieldset>
  ));
}
