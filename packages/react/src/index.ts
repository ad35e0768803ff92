export type { OnChainMetaData, SdkQuery } from "./flow/ask.js";
export { switchNetwork } from "./flow/wallet.js";
export { type Problem, toProblem } from "./problem.js";
export { useRollup, VeilgateProvider, type VeilgateProviderProps } from "./provider.js";
export type { ProofResult, RawProof, VeilgateResult } from "./result-types.js";
export { shortenHex } from "./shorten-hex.js";
export type {
  AdmissionStage,
  Alternative,
  Cost,
  Criterion,
  Enrolment,
  GateActions,
  GateState,
  GateStatus,
  GateStep,
  NeededCredential,
  Payer,
  VisitState,
  VisitStatus,
  Withheld,
} from "./state.js";
export {
  type SdkQueryOptions,
  type UseVeilgateOptions,
  useVeilgate,
  type ViewedGate,
} from "./use-veilgate.js";
export { Veilgate, type VeilgateProps, type VeilgateQueryProps } from "./veilgate.js";
export { CredentialCard, type CredentialCardProps } from "./view/credential-card.js";
export { englishText, type GateText } from "./view/english-text.js";
export { GateView, type GateViewProps } from "./view/gate-view.js";
export { QrCode, type QrCodeProps } from "./view/qr-code.js";
