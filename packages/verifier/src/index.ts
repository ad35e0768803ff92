export type * from "./groth16/statement.js";
