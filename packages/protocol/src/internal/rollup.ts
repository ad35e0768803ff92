export { foldName } from "../rollup/fold-name.js";
export { isInMachine } from "../rollup/in-machine.js";
export type { ListedAdmission, WhitelistDigest, WhitelistPage } from "../rollup/inspect.js";
export { UNKNOWN_TO_CHAIN } from "../rollup/machine-verifier.js";
export { MAX_PAYLOAD_BYTES, requirePayloadFits } from "../rollup/payload-size.js";
export { PORTAL_NAMES } from "../rollup/portals.js";
export { findLaterGateInputs } from "../rollup/reclaims.js";
export {
  applicationInputsAbi,
  GATE_VERSION,
  PROOF_CLOCK_MARGIN,
  whitelistInputsAbi,
} from "../rollup/rollup-messages.js";
