import {
  connectLocalChain,
  deployIden3,
  type Iden3Options,
  installInputBox,
  startAnvil,
} from "@veilgate/devnet/internal";
import { createGateClient, deployGate } from "@veilgate/on-chain-verification";
import { readGateHistory } from "@veilgate/on-chain-verification/internal";
import { decodeRefusal, inputBoxAbi } from "@veilgate/protocol";
import { createWhitelist, type WhitelistOptions } from "@veilgate/whitelist";
import { DEFAULT_MAX_BYTES } from "@veilgate/whitelist/snapshot";
import { type Address, getAddress, hexToString, toHex } from "viem";
import { computeSnapshot, endAt, recordOf } from "../../packages/cli/src/upgrade/compute-snapshot.js";
import { readInput } from "./dapp.js";

/** A chain with iden3's contracts and a bound gate, and no service. */
export async function startBareGate(iden3Options: Iden3Options = {}, chainOptions = {}) {
  const anvil = await startAnvil(0, chainOptions);
  const chain = connectLocalChain(anvil.url, chainOptions.chainId);
  const owner = await chain.account("owner");
  const iden3 = await deployIden3(owner, iden3Options);
  const inputBox = await installInputBox(chain);
  const address = await deployGate(owner, { ...iden3, inputBox });
  const gate = createGateClient(owner, address);
  let applications = 0;

  /** Any contract will do, since only the InputBox's events are read. */
  async function newApplication() {
    const application = getAddress(toHex(0xa99000 + ++applications, { size: 20 }));
    await chain.control.setCode({ address: application, bytecode: "0x00" });
    return application;
  }

  async function inputsOf(appContract: Address) {
    const filter = { address: inputBox, abi: inputBoxAbi, eventName: "InputAdded", fromBlock: 0n } as const;
    const logs = await chain.reader.getContractEvents({ ...filter, args: { appContract } });
    return logs.map(({ args }) => ({ ...readInput(args.input), encoded: args.input }));
  }

  const application = await newApplication();
  await gate.bindApplication(application);

  /** A new whitelist that has been given all of an application's inputs, and its answer to the last. */
  async function runBackend(options: Partial<WhitelistOptions> = {}, of = application) {
    const handlers = [];
    let reports = [];
    let inspect: (request) => Promise<void>;
    const app = {
      addAdvanceHandler: (handler) => void handlers.push(handler),
      addInspectHandler: (handler) => {
        inspect = handler;
      },
      createNotice: async () => {},
      createReport: async ({ payload }) => reports.push(payload),
    };
    const whitelist = createWhitelist(app, { gate: address, ...options });
    whitelist.guard("members", () => {});
    for (const [index, { sender, timestamp, payload }] of (await inputsOf(of)).entries()) {
      reports = [];
      const metadata = {
        msg_sender: sender,
        input_index: index,
        app_contract: of,
        block_timestamp: timestamp,
        chain_id: chain.reader.chain.id,
      };
      for (const handler of handlers) if ((await handler({ payload, metadata })) === "accept") break;
    }
    const outcome = decodeRefusal(reports[0] ?? "0x")?.code ?? "accepted";
    await inspect({ payload: toHex("policies") });
    return { whitelist, outcome, list: JSON.parse(hexToString(reports.at(-1))) };
  }

  /** The whitelist as it is now: the file for a new machine, and what the gate is to record of it. */
  async function takeSnapshot() {
    const history = await readGateHistory(chain.reader, { gate: address });
    const end = { ...endAt(history, history.blockNumber), maxBytes: DEFAULT_MAX_BYTES, state: undefined };
    const taken = await computeSnapshot({ chainId: chain.reader.chain.id, variables: {} }, history, end);
    return { snapshot: taken.bytes, record: recordOf(taken) };
  }

  const contracts = { ...iden3, inputBox, gate: address, application };
  return {
    stop: anvil.stop,
    url: anvil.url,
    chain,
    owner,
    gate,
    contracts,
    newApplication,
    inputsOf,
    runBackend,
    takeSnapshot,
  };
}

export type BareGate = Awaited<ReturnType<typeof startBareGate>>;
