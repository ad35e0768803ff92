import { answers } from "@veilgate/protocol/internal/gate";
import { type Address, type Client, concat, keccak256, parseAbi, toHex } from "viem";
import { getBalance, getGasPrice, readContract } from "viem/actions";
import type { Cost } from "../../state.js";
import type { Plan } from "../machine/facts.js";

/** About what iden3's validators use for a proof. */
const GAS = { v2: 1_000_000n, v3: 1_300_000n };
/** About what the gate uses to forward proofs. */
const FORWARDING_GAS = { call: 110_000n, proof: 50_000n };
/** About the words of a proof, its signals, and the signed states of another chain that come with it. */
const WORDS_PER_PROOF = 48;
/** Base, Optimism and every other chain of the OP Stack have this contract at this address. */
const gasPriceOracle = {
  address: "0x420000000000000000000000000000000000000F",
  abi: parseAbi(["function getL1Fee(bytes data) view returns (uint256)"]),
} as const;

export async function readCost(
  chain: Client,
  { policy, criteria, transactions }: Plan,
  address: Address,
): Promise<Cost> {
  const onChain = criteria.filter(({ route }) => route === "onChain");
  const gas =
    policy?.route === "machine"
      ? FORWARDING_GAS.call + FORWARDING_GAS.proof * BigInt(onChain.length)
      : onChain.reduce((sum, { circuitId }) => sum + (circuitId.includes("V2") ? GAS.v2 : GAS.v3), 0n);
  const [price, dataFee, balance] = await Promise.all([
    getGasPrice(chain),
    readDataFee(chain, onChain.length),
    getBalance(chain, { address }),
  ]);
  const wei = gas * price + dataFee;
  return { gas: Number(gas), wei: String(wei), transactions, isAffordable: balance >= wei };
}

/** What a layer 2 adds for publishing the proofs. It goes by their compressed size, and hashes compress as badly. */
async function readDataFee(chain: Client, proofs: number): Promise<bigint> {
  const data = concat(Array.from({ length: WORDS_PER_PROOF * proofs }, (_, word) => keccak256(toHex(word))));
  const fee = readContract(chain, { ...gasPriceOracle, functionName: "getL1Fee", args: [data] });
  return (await answers(fee)) ? fee : 0n;
}
