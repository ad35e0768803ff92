// V8 optimizes a WebAssembly function almost as soon as it runs. For PGlite and the witness programs, that costs a
// short-lived process more CPU than all its work. With this budget, only the functions that stay hot are optimized.
require("node:v8").setFlagsFromString("--wasm-tiering-budget=100000000");
