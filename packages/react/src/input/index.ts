export type { InputRequest, InputStage, InputState } from "./input-state.js";
export { type TrackedInput, type UseInputOptions, useInput } from "./use-input.js";
