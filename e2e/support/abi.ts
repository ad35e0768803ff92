import type { Abi, AbiParameter } from "viem";
import { formatAbiParams } from "viem/utils";

const list = (parameters: readonly (AbiParameter & { indexed?: boolean })[] = []) =>
  parameters.map((each) => formatAbiParams([each]) + (each.indexed ? " indexed" : "")).join(",");

/** All that a caller depends on: selectors, results and topics. */
export function signaturesOf(abi: Abi): string[] {
  return abi
    .filter((item) => "name" in item)
    .map((item) => {
      const outputs = "outputs" in item && item.outputs.length > 0 ? ` returns (${list(item.outputs)})` : "";
      return `${item.type} ${item.name}(${list(item.inputs)})${outputs}`;
    })
    .sort();
}
