import { poseidon6 } from "poseidon-lite/poseidon6";
import { queryHashesBy } from "./circuit-query.js";

export const { hashLinkedCondition, hashOnChainQuery, hashV2Statement, hashV3Statement } =
  queryHashesBy(poseidon6);
