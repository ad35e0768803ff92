import type { StackTime } from "@veilgate/devnet";
import { VeilgateError } from "@veilgate/protocol";
import type { When } from "../expiry.js";
import { callStack } from "../stack-api.js";
import { nowOn } from "../stack-clock.js";
import { readStackFile } from "../stack-file.js";
import { date, printable } from "../terminal.js";

const UNITS = [
  ["day", 86_400],
  ["hour", 3600],
  ["minute", 60],
  ["second", 1],
] as const;

/** Shows the local stack's time, after moving it on if `when` is given. */
export async function time(when: When | undefined, { json }: { json?: boolean }): Promise<void> {
  const stack = await readStackFile();
  const now = await nowOn(stack);
  const seconds = when && when(now) - now;
  if (seconds !== undefined && seconds < 0) {
    throw new VeilgateError(
      "REQUEST_INVALID",
      `It is ${date(now)} on the local stack, and a chain can't go back.`,
      {
        hint: 'A stack that "veilgate up" starts from nothing has today\'s date.',
      },
    );
  }
  const answer = await callStack<StackTime>(stack, "time", seconds === undefined ? undefined : { seconds });
  console.log(json ? JSON.stringify(answer) : printable(describeTime(answer)));
}

export function describeTime({ now, ahead, rolled }: StackTime): string {
  const lead = ahead > 0 ? `${describeSpan(ahead)} ahead of this computer` : "as on this computer";
  const rolls = rolled.map(
    (policy) => `The $minAge cut-off of ${policy} has moved along, as a roller would move it.`,
  );
  return [`It is ${date(now)} on the local stack, ${lead}.`, ...rolls].join("\n");
}

function describeSpan(seconds: number): string {
  let left = seconds;
  const parts = UNITS.flatMap(([unit, length]) => {
    const count = Math.floor(left / length);
    left %= length;
    return count === 0 ? [] : `${count} ${unit}${count === 1 ? "" : "s"}`;
  });
  return parts.slice(0, 2).join(" and ");
}
