import type { Answers, BodyOf, OperationName } from "../../../src/operations.js";
import { createStore } from "./store.js";

export interface Problem {
  code?: string | undefined;
  message: string;
  hint?: string | undefined;
  line?: number | undefined;
}

const MAX_FILE_BYTES = 32 * 2 ** 20;

const NO_ANSWER: Problem = {
  message: "The veilgate admin command does not answer.",
  hint: "If it has ended, start it again, and open the address that it shows.",
};

export const token = createStore<string | undefined>(undefined, "token");

/** Counts the changes that were made here, so that each view reads its rows again. */
export const changeCount = createStore(0);

export const noteChange = (): void => changeCount.set(changeCount.get() + 1);

/** A wallet's errors are plain objects too. */
export function problemOf(thrown: unknown): Problem {
  const { code, message = "Something failed.", hint, line } = Object(thrown) as Partial<Problem>;
  return { code, message, hint, line };
}

async function post(route: string, body: object, signal?: AbortSignal): Promise<Response> {
  const response = await fetch(`/api/${route}`, {
    method: "POST",
    headers: { "content-type": "application/json", authorization: `Bearer ${token.get()}` },
    body: JSON.stringify(body),
    signal,
  }).catch(() => Promise.reject(NO_ANSWER));
  if (response.status === 401) token.set(undefined);
  if (response.ok) return response;
  throw await response.json().catch(() => NO_ANSWER);
}

export async function call<Name extends OperationName>(
  name: Name,
  body: BodyOf<Name>,
  signal?: AbortSignal,
): Promise<Answers[Name]> {
  return (await post(name, body, signal)).json().catch(() => Promise.reject(NO_ANSWER));
}

export async function signIn(code: string): Promise<void> {
  token.set((await (await post("signIn", { code })).json()).token);
}

export async function signOut(): Promise<void> {
  await post("signOut", {}).catch(() => undefined);
  token.set(undefined);
}

/** Saves nothing unless the whole file has come. */
export async function download<Name extends OperationName>(
  name: Name,
  body: BodyOf<Name>,
  fileName: string,
): Promise<void> {
  const cutShort: Problem = {
    message: "The export was cut short, so nothing was saved.",
    hint: "Try again.",
  };
  save(await (await post(name, body)).blob().catch(() => Promise.reject(cutShort)), fileName);
}

export function save(content: Blob, fileName: string): void {
  const href = URL.createObjectURL(content.slice(0, content.size, "application/octet-stream"));
  Object.assign(document.createElement("a"), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The bytes go as they are, since only the command knows the encodings that spreadsheets use. */
export function toBase64(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    if (file.size > MAX_FILE_BYTES)
      return reject({ message: "The file has over 32 MiB.", hint: "Split it." });
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split("base64,")[1] ?? "");
    reader.onerror = () =>
      reject({
        message: "The file can't be read.",
        hint: "If you have saved it since you chose it, choose it again.",
      });
    reader.readAsDataURL(file);
  });
}
