export { UNKNOWN_TO_CHAIN } from "../rollup/machine-verifier.js";
export {
  applicationInputsAbi,
  GATE_VERSION,
  PROOF_CLOCK_MARGIN,
  whitelistInputsAbi,
} from "../rollup/rollup-messages.js";
