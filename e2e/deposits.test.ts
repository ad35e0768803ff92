import path from "node:path";
import { createCartesiPublicClient, walletActionsL1 } from "@cartesi/viem";
import * as cartesi from "@cartesi/viem/abi";
import type { LocalStack } from "@veilgate/devnet";
import { createGateClient } from "@veilgate/on-chain-verification";
import * as development from "@veilgate/on-chain-verification/internal/development";
import {
  executeOutput,
  inputIndexOf,
  portals,
  sendInput,
  transact,
  validateOutput,
} from "@veilgate/protocol";
import { findInput } from "@veilgate/protocol/internal/chain";
import { http, parseEther } from "viem";
import { deployContract } from "viem/actions";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { bundleBackend } from "./support/bundle.js";
import { AGE, createProject, queryOf, scratchFolder } from "./support/projects.js";
import { checkout, startTestStack } from "./support/stack.js";

// Deposits through Cartesi's own portals and client, on a stack with a real network's pace in small.

const FINALITY_DELAY = 2;

let stack: LocalStack;
let processedAtStart: bigint;
const node = () => createCartesiPublicClient({ transport: http(stack.info.rollupRpc, { retryCount: 0 }) });

beforeAll(async () => {
  const policy = { validFor: "1d", queries: [queryOf(AGE, { birthday: { $minAge: 18 } })] };
  const folder = await createProject({ name: "Bank", policies: { first: policy, second: policy } });
  stack = await startTestStack({
    policyFile: path.join(folder, "veilgate.yaml"),
    simulate: true,
    policy: "second",
    finalityDelay: FINALITY_DELAY,
    epochLength: 4n,
  });
  processedAtStart = await node().getProcessedInputCount({ application: stack.info.contracts.application });
});
afterAll(() => stack?.stop());

test("the portals' addresses are Cartesi's", () => {
  expect(portals).toEqual({
    ether: cartesi.etherPortalAddress,
    erc20: cartesi.erc20PortalAddress,
    erc721: cartesi.erc721PortalAddress,
    erc1155Single: cartesi.erc1155SinglePortalAddress,
    erc1155Batch: cartesi.erc1155BatchPortalAddress,
  });
});

test("refused deposits of every kind come back, by vouchers that execute", async () => {
  const { chain, rollup } = stack;
  const { application } = stack.info.contracts;
  const user = (await chain.account("depositor")).extend(walletActionsL1());
  const courier = (await chain.account("courier")).extend(walletActionsL1());
  const me = user.account.address;
  const mined = async (sent) => chain.reader.waitForTransactionReceipt({ hash: await sent });

  async function deployToken(abi, bytecode, ...calls) {
    const { contractAddress: address } = await mined(deployContract(user, { abi, bytecode }));
    for (const [functionName, ...args] of calls) await transact(user, { address, abi, functionName, args });
    const read = (functionName, ...args) => chain.reader.readContract({ address, abi, functionName, args });
    return { address, read };
  }
  const coin = await deployToken(
    development.freeErc20Abi,
    development.freeErc20Bytecode,
    ["mint", 50n],
    ["approve", portals.erc20, 50n],
  );
  const deed = await deployToken(
    development.freeErc721Abi,
    development.freeErc721Bytecode,
    ["mint", 7n],
    ["approve", portals.erc721, 7n],
  );
  const items = await deployToken(
    development.freeErc1155Abi,
    development.freeErc1155Bytecode,
    ["mint", 1n, 10n],
    ["mint", 2n, 20n],
    ["setApprovalForAll", portals.erc1155Single, true],
    ["setApprovalForAll", portals.erc1155Batch, true],
  );
  const holdingsOf = async (owner) => [
    await coin.read("balanceOf", owner),
    await deed.read("balanceOf", owner),
    ...(await items.read("balanceOfBatch", [owner, owner], [1n, 2n])),
  ];

  const to = { application, baseLayerData: "0x01", execLayerData: "0x02" };
  const inputs = [
    await mined(user.depositEther({ ...to, value: parseEther("3") })),
    await mined(user.depositERC20Tokens({ ...to, token: coin.address, amount: 50n })),
    await mined(user.depositERC721Token({ ...to, token: deed.address, tokenId: 7n })),
    await mined(user.depositSingleERC1155Token({ ...to, token: items.address, tokenId: 1n, value: 4n })),
    await mined(
      user.depositBatchERC1155Token({ ...to, token: items.address, tokenIds: [1n, 2n], values: [6n, 20n] }),
    ),
  ].map(inputIndexOf);
  expect(await holdingsOf(application)).toEqual([50n, 1n, 10n, 20n]);
  const etherBefore = await chain.reader.getBalance({ address: me });

  for (const index of inputs) {
    const { refusal } = await rollup.waitForInput(index);
    expect(refusal).toMatchObject({ code: "DEPOSIT_UNCLAIMED", depositor: me, refund: "issued" });
    const outputs = await rollup.waitForOutputs(index);
    expect(outputs).toHaveLength(1);
    await validateOutput(chain.reader, { application }, outputs[0]);
    // As on another network, where the call would succeed for want of code.
    await expect(validateOutput(chain.reader, { application: me }, outputs[0])).rejects.toThrow(
      /no application/,
    );
    const output = await node().getOutput({ application, outputIndex: outputs[0].index });
    await mined(courier.executeOutput({ application, output }));
  }
  expect(await holdingsOf(me)).toEqual([50n, 1n, 10n, 20n]);
  expect(await chain.reader.getBalance({ address: me })).toBe(etherBefore + parseEther("3"));
});

test("a deposit through another kind's portal takes none of the application's tokens", async () => {
  const { chain, rollup } = stack;
  const { application } = stack.info.contracts;
  stack.setFinalityDelay(0);
  const thief = (await chain.account("thief")).extend(walletActionsL1());
  const mined = async (sent) => chain.reader.waitForTransactionReceipt({ hash: await sent });
  const held = parseEther("10");
  // Each token is given to the application, and says how much of it the application has.
  const tokens = {
    wrappedEther: [["deposit"], ["transfer", application, held], ["balanceOf", application]],
    freeErc20: [
      ["mint", held],
      ["transfer", application, held],
      ["balanceOf", application],
    ],
    freeErc721: [
      ["mint", held],
      ["transferFrom", thief.account.address, application, held],
      ["balanceOf", application],
    ],
    freeErc1155: [
      ["mint", held, held],
      ["safeTransferFrom", thief.account.address, application, held, held, "0x"],
      ["balanceOf", application, held],
    ],
  };
  const contracts = { ...development };
  const inputs = [];
  const balances = [];
  for (const [name, [mint, give, [read, ...readArgs]]] of Object.entries(tokens)) {
    const abi = contracts[`${name}Abi`];
    const { contractAddress: address } = await mined(
      deployContract(thief, { abi, bytecode: contracts[`${name}Bytecode`] }),
    );
    for (const [functionName, ...args] of [mint, give])
      await transact(thief, {
        address,
        abi,
        functionName,
        args,
        value: functionName === "deposit" ? held : 0n,
      });
    balances.push(() => chain.reader.readContract({ address, abi, functionName: read, args: readArgs }));
    const to = { application, token: address, baseLayerData: "0x", execLayerData: "0x" };
    if (name === "freeErc721") {
      // The ERC-20 portal's `transferFrom` is also ERC-721's, so it could move an NFT that the depositor does own.
      await transact(thief, { address, abi, functionName: "mint", args: [1n] });
      await transact(thief, { address, abi, functionName: "approve", args: [portals.erc20, 1n] });
      await expect(thief.depositERC20Tokens({ ...to, amount: 1n })).rejects.toThrow(/revert/);
    }
    for (const deposit of [
      () => thief.depositERC20Tokens({ ...to, amount: held }),
      () => thief.depositERC721Token({ ...to, tokenId: held }),
      () => thief.depositSingleERC1155Token({ ...to, tokenId: held, value: held }),
      () => thief.depositBatchERC1155Token({ ...to, tokenIds: [held], values: [held] }),
    ]) {
      const receipt = await mined(deposit()).catch(() => undefined);
      if (receipt?.status === "success") inputs.push([name, inputIndexOf(receipt)]);
    }
  }
  // Only a token with a fallback lets a portal of another kind through.
  expect(inputs.map(([name]) => name)).toEqual(["wrappedEther", "wrappedEther", "wrappedEther"]);

  for (const [, index] of inputs) {
    const [refund] = await rollup.waitForOutputs(index);
    await executeOutput(thief, { application }, refund);
  }
  expect(await Promise.all(balances.map((read) => read()))).toEqual([held, held, 1n, held]);
});

test("an input waits for finality, and its epoch ends on an idle chain", async () => {
  const { chain, rollup, info } = stack;
  const { application } = info.contracts;
  const user = await chain.account("sender");
  expect(processedAtStart).toBe(2n);
  // So that the input opens an epoch, whose other blocks only the node can mine.
  await chain.control.mine({ blocks: 7 - Number((await chain.reader.getBlockNumber()) % 4n) });

  // The node's blocks and its clock are held back, so that each state lasts until it has been seen.
  const mining = vi.spyOn(chain.control, "mine").mockResolvedValue();
  stack.setFinalityDelay(3600);
  const sentAt = performance.now();
  const inputIndex = inputIndexOf(await sendInput(user, info.contracts, "0x00"));
  await expect(node().getInput({ application, inputIndex })).rejects.toMatchObject({ code: -32001 });
  stack.setFinalityDelay(FINALITY_DELAY);
  const { epoch: epochIndex } = await rollup.waitForInput(inputIndex);
  expect(performance.now() - sentAt).toBeGreaterThan(FINALITY_DELAY * 1000);
  expect((await node().getEpoch({ application, epochIndex })).status).toBe("OPEN");
  mining.mockRestore();
  await rollup.waitForOutputs(inputIndex);
});

test("a deposit whose handler throws is rejected, and anyone can reclaim it, once", async () => {
  const { chain, rollup } = stack;
  const { application, gate, inputBox } = stack.info.contracts;
  stack.setFinalityDelay(0);
  const failing = await bundleBackend(`
    import { createApp } from "@deroll/app";
    import { createWhitelist } from "@veilgate/whitelist";
    const app = createApp({ url: process.env.ROLLUP_HTTP_SERVER_URL });
    createWhitelist(app, { gate: process.env.VEILGATE_GATE_ADDRESS }).refuseUnknownInputs();
    app.addAdvanceHandler(async ({ payload }) => {
      if (payload.endsWith("dead")) throw new Error("a bug in the dApp");
      return "reject";
    });
    await app.start();`);
  await stack.reloadBackend(failing);
  onTestFinished(async () => void (await stack.reloadBackend(path.join(checkout, "backend/dist/index.js"))));
  const user = (await chain.account("unlucky")).extend(walletActionsL1());
  const stranger = await chain.account("stranger");
  // The longest data that the InputBox takes with Ether, so that the gate has to cut it.
  const execLayerData = `0x${"dead".repeat((65_216 - 52) / 2)}`;
  const hash = await user.depositEther({ application, value: parseEther("2"), execLayerData });
  const index = inputIndexOf(await chain.reader.waitForTransactionReceipt({ hash }));
  await rollup.waitForInput(index).catch(() => undefined);
  expect((await node().getInput({ application, inputIndex: index })).status).toBe("REJECTED");

  const before = await chain.reader.getBalance({ address: user.account.address });
  const { encoded } = await findInput(chain.reader, { inputBox, application, fromBlock: 0n }, index);
  const reclaim = async () => inputIndexOf(await createGateClient(stranger, gate).reclaim(encoded));
  const [first, second] = [await reclaim(), await reclaim()];
  expect((await rollup.waitForInput(first)).refusal).toMatchObject({
    code: "DEPOSIT_RECLAIMED",
    refund: "issued",
  });
  expect((await rollup.waitForInput(second)).refusal.code).toBe("DEPOSIT_SETTLED");
  expect(await rollup.waitForOutputs(second)).toEqual([]);
  await executeOutput(stranger, { application }, (await rollup.waitForOutputs(first))[0]);
  expect(await chain.reader.getBalance({ address: user.account.address })).toBe(before + parseEther("2"));
});

test("the page and the gateway are told of each other, and of the chosen policy", async () => {
  const { frontend, enrolUrls, contracts } = stack.info;
  stack.announceGateway("http://127.0.0.1:8080");
  expect(await (await fetch(`${frontend}/settings.json`)).json()).toMatchObject({
    policy: "second",
    deployment: { gateway: "http://127.0.0.1:8080", enrolUrls, contracts },
  });
  const { VEILGATE_ORIGINS } = await stack.gatewaySettings(await scratchFolder());
  expect(VEILGATE_ORIGINS).toBe(`${frontend},${frontend.replace("127.0.0.1", "localhost")}`);
});

test.each([
  [{ policy: "nobody" }, { code: "POLICY_UNKNOWN", hint: expect.stringContaining("adult") }],
  [{ finalityDelay: -1 }, { code: "SETTING_INVALID", field: "finalityDelay" }],
  [{ epochLength: 0n }, { code: "SETTING_INVALID", field: "epochLength" }],
])("a stack refuses %o", async (options, error) => {
  await expect(startTestStack(options)).rejects.toMatchObject(error);
});
