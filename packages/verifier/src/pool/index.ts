export {
  createVerifierPool,
  type VerifierPool,
  type VerifierPoolOptions,
  type VerifierPoolStats,
} from "./pool.js";
export { shouldTryAgain } from "./refusals.js";
