export { GateView, type GateViewProps } from "./gate-view.js";
export { type Problem, toProblem } from "./problem.js";
export { useRollup, VeilgateProvider, type VeilgateProviderProps } from "./provider.js";
export { QrCode, type QrCodeProps } from "./qr-code.js";
export type { GateState, GateStatus } from "./state.js";
export { type Gate, type UseVeilgateOptions, useVeilgate } from "./use-veilgate.js";
export { Veilgate, type VeilgateProps } from "./veilgate.js";
