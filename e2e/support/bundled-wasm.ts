import { readFile } from "node:fs/promises";
import { mclWasmBase64 } from "../../packages/verifier/src/generated/mcl-wasm.js";

/** Names each wasm that a bundle holds. Any other than our aligned build of mcl could trap in the machine. */
export async function wasmIn(bundle: string) {
  const found = (await readFile(bundle, "utf8")).match(/AGFzbQ[\w+/]+=*/g) ?? [];
  return found.map((base64) => (base64 === mclWasmBase64 ? "aligned mcl" : "another"));
}
