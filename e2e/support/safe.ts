import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type { LocalChain } from "@veilgate/devnet";
import { transact } from "@veilgate/protocol";
import { waitForReceipt } from "@veilgate/protocol/internal/chain";
import {
  type Address,
  concat,
  encodeFunctionData,
  encodePacked,
  parseEventLogs,
  size,
  zeroAddress,
} from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { deployContract } from "viem/actions";
import { expect } from "vitest";

const require = createRequire(import.meta.url);
const artifact = (name: string) =>
  require(`@safe-global/safe-smart-account/build/artifacts/contracts/${name}.json`);

/** The most gas that a transaction may take, by EIP-7825. */
const MAX_GAS = 2n ** 24n;
const [CALL, DELEGATE_CALL] = [0, 1];

/** Safe's published contracts, with a Safe that needs the signatures of both its owners. */
export async function deploySafe(chain: LocalChain) {
  const owners = [0, 1]
    .map(() => privateKeyToAccount(generatePrivateKey()))
    .sort((one, other) => Number(BigInt(one.address) - BigInt(other.address)));
  const payer = await chain.accountOf(owners[0].address);
  async function deploy(name: string) {
    const { abi, bytecode } = artifact(name);
    const hash = await deployContract(payer, { abi, bytecode, chain: null });
    return { abi, address: (await waitForReceipt(payer, { hash })).contractAddress as Address };
  }
  const singleton = await deploy("Safe.sol/Safe");
  const factory = await deploy("proxies/SafeProxyFactory.sol/SafeProxyFactory");
  const multiSend = await deploy("libraries/MultiSendCallOnly.sol/MultiSendCallOnly");
  const { abi } = singleton;
  const settings = [
    owners.map(({ address }) => address),
    2n,
    zeroAddress,
    "0x",
    zeroAddress,
    zeroAddress,
    0n,
    zeroAddress,
  ];
  const setup = encodeFunctionData({ abi, functionName: "setup", args: settings });
  const { logs } = await transact(payer, {
    ...factory,
    functionName: "createProxyWithNonce",
    args: [singleton.address, setup, 0n],
  });
  const address: Address = parseEventLogs({ abi: factory.abi, logs, eventName: "ProxyCreation" })[0].args
    .proxy;
  const read = (functionName: string, args: unknown[] = []) =>
    chain.reader.readContract({ address, abi, functionName, args });

  /** Executes a batch file as Safe's app does: all of its calls in one transaction, through MultiSendCallOnly. */
  async function execute(file: string, writtenFor = address): Promise<void> {
    const { chainId, meta, transactions } = JSON.parse(await readFile(file, "utf8"));
    expect([chainId, meta.createdFromSafeAddress]).toEqual([
      `${await chain.reader.getChainId()}`,
      writtenFor,
    ]);
    const packed = transactions.map(({ to, value, data }) =>
      encodePacked(
        ["uint8", "address", "uint256", "uint256", "bytes"],
        [CALL, to, BigInt(value), BigInt(size(data)), data],
      ),
    );
    const data = encodeFunctionData({
      abi: multiSend.abi,
      functionName: "multiSend",
      args: [concat(packed)],
    });
    const terms = [multiSend.address, 0n, data, DELEGATE_CALL, 0n, 0n, 0n, zeroAddress, zeroAddress];
    const hash = await read("getTransactionHash", [...terms, await read("nonce")]);
    const signatures = concat(await Promise.all(owners.map((owner) => owner.sign({ hash }))));
    await transact(payer, {
      address,
      abi,
      functionName: "execTransaction",
      args: [...terms, signatures],
      gas: MAX_GAS,
    });
  }
  return { address, execute };
}
