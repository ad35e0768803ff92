import { readFile } from "node:fs/promises";
import { mclWasmBase64 } from "../../packages/verifier/src/generated/mcl-wasm.js";

const MCL_LICENCE = /Copyright \(c\) 2015 MITSUNARI Shigeo[^*]+in binary form[^*]+SUCH DAMAGE/;

/** Names each wasm that a bundle holds. Any other than our aligned build of mcl could trap in the machine. */
export async function wasmIn(bundle: string) {
  const text = await readFile(bundle, "utf8");
  const ours = MCL_LICENCE.test(text) ? "aligned mcl" : "aligned mcl, without its licence";
  return (text.match(/AGFzbQ[\w+/]+=*/g) ?? []).map((base64) =>
    base64 === mclWasmBase64 ? ours : "another",
  );
}
