import type { LocalStack } from "@veilgate/devnet";
import {
  connectLocalChain,
  deployIden3,
  didOfAccount,
  installInputBox,
  startAnvil,
} from "@veilgate/devnet/internal";
import { createGateClient, deployGate, registerPolicy } from "@veilgate/on-chain-verification";
import {
  buildContractInvokeRequest,
  type CircuitId,
  type CompiledPolicy,
  inputIndexOf,
  transact,
} from "@veilgate/protocol";
import { didToId, linksToMessage } from "@veilgate/protocol/internal/iden3";
import { type Hash, parseAbi, type TransactionReceipt } from "viem";
import { sendTransaction } from "viem/actions";

type Wallet = Awaited<ReturnType<LocalStack["people"]["holder"]>>;

/** js-sdk takes only a chain id that it knows. */
const OTHER_CHAIN_ID = 11_155_111;

/** The sample's policy for this route, under another name and on another circuit. */
function policyOn({ project }: LocalStack, circuitId: CircuitId): CompiledPolicy {
  const policy = project.policies.find(({ name }) => name === "adult-machine");
  if (!policy) throw new Error("The sample has no policy adult-machine.");
  return {
    ...policy,
    name: "adult-bench-1",
    queries: policy.queries.map((query) => ({ ...query, circuitId })),
  };
}

/** The one transaction of a whole admission, which the backend must accept. */
export async function machineRoute(
  stack: LocalStack,
  wallet: Wallet,
  circuitId: CircuitId,
): Promise<TransactionReceipt> {
  const { owner, info, validators, chain, rollup } = stack;
  const pinned = await registerPolicy(owner, policyOn(stack, circuitId), {
    ...info.contracts,
    validators,
    now: 0,
  });
  const { transactions } = await wallet.scan(
    linksToMessage(buildContractInvokeRequest(info, pinned)).deepLink,
  );
  const [sent, ...more] = transactions;
  if (!sent || more.length > 0) throw new Error("The wallet did not send one transaction.");
  const receipt = await chain.reader.getTransactionReceipt({ hash: sent.hash as Hash });
  const { refusal } = await rollup.waitForInput(inputIndexOf(receipt));
  if (refusal) throw new Error(refusal.message);
  return receipt;
}

/** The gas of the same call, once another identity has published a state and so replaced the GIST root. */
export async function afterReplacedRoot(
  { chain, info }: LocalStack,
  wallet: Wallet,
  { transactionHash }: TransactionReceipt,
): Promise<number> {
  const other = await chain.account("another identity");
  await transact(other, {
    address: info.contracts.state,
    abi: parseAbi([
      "function transitStateGeneric(uint256 id, uint256 from, uint256 to, bool isGenesis, uint256 method, bytes params)",
    ]),
    functionName: "transitStateGeneric",
    args: [didToId(didOfAccount(other.account.address)), 0n, 1n, true, 1n, "0x"],
  });
  const { to, input: data } = await chain.reader.getTransaction({ hash: transactionHash });
  const hash = await sendTransaction(wallet.client, { to, data, chain: null });
  return Number((await chain.reader.waitForTransactionReceipt({ hash })).gasUsed);
}

/** The same to a gate on another chain than the identities', which has not seen their states. No backend runs there. */
export async function crossChainRoute(
  stack: LocalStack,
  wallet: Wallet,
  circuitId: CircuitId,
): Promise<number> {
  const chainId = OTHER_CHAIN_ID;
  const anvil = await startAnvil(0, { chainId });
  try {
    const chain = connectLocalChain(anvil.url, chainId);
    const [owner, from] = [await chain.account("owner"), await chain.account("visitor")];
    const iden3 = await deployIden3(owner, { idType: "0x0123" });
    const inputBox = await installInputBox(chain);
    const gate = await deployGate(owner, { ...iden3, inputBox });
    await createGateClient(owner, gate).bindApplication(inputBox);
    const pinned = await registerPolicy(owner, policyOn(stack, circuitId), { ...iden3, gate, now: 0 });
    const { deepLink } = linksToMessage(buildContractInvokeRequest({ chainId, contracts: iden3 }, pinned));
    const { transactions } = await wallet.scan(deepLink, { from });
    return transactions.reduce((sum, { gasUsed }) => sum + gasUsed, 0);
  } finally {
    await anvil.stop();
  }
}
