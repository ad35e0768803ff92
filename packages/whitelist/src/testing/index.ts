export type { TestAsset } from "./encode-deposit.js";
export type { TestOutcome } from "./memory-rollup.js";
export {
  createTestDapp,
  type TestDapp,
  type TestDappOptions,
  type TestPolicy,
  type TestProof,
  testAddress,
} from "./test-dapp.js";
