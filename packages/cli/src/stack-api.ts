import { type ErrorJson, VeilgateError } from "@veilgate/protocol";
import { notRunning, type ProjectInfo } from "./stack-file.js";

type Stack = Pick<ProjectInfo, "wallet">;

/** Calls the running stack's development API: by POST with a body, and by GET without. */
export async function callStack<Answer>(stack: Stack, route: string, body?: object): Promise<Answer> {
  const response = await requestStack(stack, route, body);
  const answer = await response.json().catch(() => Promise.reject(silent(stack)));
  if (response.ok) return answer as Answer;
  const error = answer as ErrorJson;
  throw new VeilgateError(error.code, error.message, error);
}

export function requestStack(stack: Stack, route: string, body?: object): Promise<Response> {
  const post = {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  };
  return fetch(`${stack.wallet}/api/${route}`, body && post).catch(() => Promise.reject(silent(stack)));
}

function silent({ wallet }: Stack): VeilgateError {
  return notRunning(`Nothing answers as its wallet at ${wallet}.`);
}
