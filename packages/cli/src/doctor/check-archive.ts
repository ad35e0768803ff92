import { inputBoxAbi } from "@veilgate/protocol";
import { classifyRpcFailure, rpcTransport } from "@veilgate/protocol/internal/chain";
import { createPublicClient, encodeFunctionData, parseAbi, zeroAddress } from "viem";
import { rollupsOf } from "../operate/rollups-setting.js";
import { type Finding, fail, ok, type Patient, skip, warn } from "./finding.js";

const abi = parseAbi(["function getDeploymentBlockNumber() view returns (uint256)"]);

const SETTING = "VEILGATE_NODE_RPC_URL, or nodeRpcUrl in networks.json";

/** Cartesi's node finds inputs by calling the InputBox at past blocks, from the one in which that was deployed. */
export async function checkArchive({ gate, chain, network, stack }: Patient): Promise<Finding[]> {
  if (stack) return [skip("The local rollup node reads only logs.")];
  const { nodeRpcUrl } = network;
  const { inputBox } = rollupsOf(network);
  const blockNumber = await gate().reader.readContract({
    address: inputBox,
    abi,
    functionName: "getDeploymentBlockNumber",
  });
  const reader = nodeRpcUrl ? createPublicClient({ transport: rpcTransport(nodeRpcUrl) }) : gate().reader;
  const name = nodeRpcUrl ? "The node's RPC" : "Your RPC";
  const chainId = await reader.getChainId().catch(() => undefined);
  if (chainId !== chain().chainId) {
    const problem = chainId === undefined ? "is not answering" : `serves chain ${chainId}`;
    return [fail(`${name} ${problem}.`, `Check ${SETTING}.`)];
  }

  const data = encodeFunctionData({
    abi: inputBoxAbi,
    functionName: "getNumberOfInputs",
    args: [zeroAddress],
  });
  try {
    await reader.call({ to: inputBox, data, blockNumber });
  } catch (error) {
    if (["limit", "outage"].includes(classifyRpcFailure(error)))
      return [warn(`${name} was too busy to be tried at an old block.`, "Run this again.")];
    const message = `${name} can't answer a call at block ${blockNumber}, so it is no archive node. Cartesi's node would miss inputs through it.`;
    return [
      nodeRpcUrl
        ? fail(message, "Give the node an archive RPC. Then register the application on a fresh database.")
        : warn(message, `Give the node an archive RPC. To have that one tried, set ${SETTING}.`),
    ];
  }
  return [ok(`${name} answers a call at block ${blockNumber}, where Cartesi's node starts to read.`)];
}
