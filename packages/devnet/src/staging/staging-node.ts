import path from "node:path";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import express, { type Response, Router } from "express";
import { type Address, getAddress, isAddress, parseAbi, toHex } from "viem";
import type { RollupApplication } from "../chain/cartesi-contracts.js";
import type { LocalChain } from "../chain/local-chain.js";
import { openKeptResults } from "../keep/kept-results.js";
import { type LocalNode, startLocalNode } from "../node/local-node.js";
import { NODE_VERSION } from "../node/rpc-methods.js";
import { listen } from "../system/listen.js";
import { createLocalApp } from "../system/local-app.js";
import { findMachine } from "./machines.js";

const abi = parseAbi([
  "function getTemplateHash() view returns (bytes32)",
  "function getOutputsMerkleRootValidator() view returns (address)",
  "function getDataAvailability() view returns (bytes)",
  "function getEpochLength() view returns (uint256)",
  "function owner() view returns (address)",
]);

export interface StagingNodeOptions {
  chain: LocalChain;
  chainId: number;
  /** The folder that `buildMachine` writes to. */
  machines: string;
  onLog(line: string): void;
}

/**
 * One URL for several local nodes, as a real node serves an upgrade's old and new applications. An application needs no
 * registration: its node starts when it is first asked for, if its machine has been built.
 */
export async function startStagingNode(
  options: StagingNodeOptions,
): Promise<{ url: string; stop(): Promise<void> }> {
  const { chain, chainId, machines, onLog } = options;
  const nodes = new Map<Address, Promise<LocalNode | undefined>>();

  async function start(application: Address): Promise<LocalNode | undefined> {
    const read = await readApplication(chain, application).catch(() => undefined);
    const backend = read && (await findMachine(machines, read.app.templateHash));
    if (!backend) return undefined;
    const node = await startLocalNode({
      chain,
      app: read.app,
      validator: await chain.accountOf(read.claimer),
      backend: { ...backend, onLog },
      port: 0,
      kept: openKeptResults(path.join(machines, `${application}.jsonl`)),
    });
    void node.failed.then((cause) => onLog(`The node of ${application} has stopped: ${reasonOf(cause)}`));
    return node;
  }

  async function nodeOf(name: unknown): Promise<LocalNode | undefined> {
    if (typeof name !== "string" || !isAddress(name, { strict: false })) return undefined;
    const application = getAddress(name);
    const node = nodes.get(application) ?? start(application);
    nodes.set(application, node);
    // The application may be deployed, or its machine built, by the next time.
    const forget = (): boolean => nodes.delete(application);
    node.then((started) => started ?? forget(), forget);
    return node;
  }

  const routes = Router()
    .post("/rpc", express.json({ limit: "1mb", type: () => true }), async ({ body = {} }, response) => {
      const node = await nodeOf(body.params?.application);
      if (node) return forward(node.rollupRpc, JSON.stringify(body), response);
      const own = new Map([
        ["cartesi_getChainId", toHex(chainId) as string],
        ["cartesi_getNodeVersion", NODE_VERSION],
      ]).get(body.method);
      const error = body.params?.application
        ? { code: -32001, message: "Application not found" }
        : { code: -32601, message: "Method not found" };
      response.json({
        jsonrpc: "2.0",
        id: body.id ?? null,
        ...(own ? { result: { data: own } } : { error }),
      });
    })
    .post(
      "/inspect/:application",
      express.raw({ limit: "2mb", type: () => true }),
      async (request, response) => {
        const node = await nodeOf(request.params.application);
        if (!node)
          throw new VeilgateError("NOT_FOUND", "The staging node has no machine for that application.");
        await forward(node.inspect, request.body, response);
      },
    );
  const server = await listen(createLocalApp(routes), { part: "the staging node", usual: 10012 });
  return {
    url: server.url,
    async stop(): Promise<void> {
      await server.stop();
      await Promise.allSettled([...nodes.values()].map(async (node) => (await node)?.stop()));
    },
  };
}

async function readApplication(
  { reader }: LocalChain,
  application: Address,
): Promise<{ app: RollupApplication; claimer: Address }> {
  const own = { address: application, abi };
  const authority = await reader.readContract({ ...own, functionName: "getOutputsMerkleRootValidator" });
  const [templateHash, dataAvailability, epochLength, claimer] = await Promise.all([
    reader.readContract({ ...own, functionName: "getTemplateHash" }),
    reader.readContract({ ...own, functionName: "getDataAvailability" }),
    reader.readContract({ address: authority, abi, functionName: "getEpochLength" }),
    reader.readContract({ address: authority, abi, functionName: "owner" }),
  ]);
  return { app: { application, authority, templateHash, dataAvailability, epochLength }, claimer };
}

async function forward(
  url: string,
  body: string | Uint8Array<ArrayBuffer>,
  response: Response,
): Promise<void> {
  const answer = await fetch(url, { method: "POST", body });
  response
    .status(answer.status)
    .type("json")
    .send(await answer.text());
}
