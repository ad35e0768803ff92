import { type SigningClient, VeilgateError } from "@veilgate/protocol";
import type { DeploymentFile } from "@veilgate/protocol/deployment-file";
import { LOCAL_CHAIN_ID, type RpcOptions, rpcTransport } from "@veilgate/protocol/internal/chain";
import { answers } from "@veilgate/protocol/internal/gate";
import {
  type Account,
  type Address,
  BaseError,
  createClient,
  createPublicClient,
  type EIP1193RequestFn,
  type Hex,
  type PublicClient,
  type Transport,
} from "viem";
import { callStack } from "../stack-api.js";
import type { ProjectInfo } from "../stack-file.js";
import { readStackFile } from "../stack-file.js";
import { progress } from "../terminal.js";
import { readDeploymentFile } from "./deployment-files.js";
import { type Network, readNetwork } from "./networks.js";
import { createOutbox } from "./outbox.js";
import { seeOwnWrites } from "./own-writes.js";
import { workPath } from "./work-files.js";

export const RUN_AGAIN = "Run the command again: it goes on where it stopped.";

type Call = { method: string; params: [Hex] };

const [OUTAGE_MS, TIMEOUT_MS] = [120_000, 30_000];

/** What the project says of a named network, or else of the running local stack. */
export interface Place {
  name: string | undefined;
  network: Network;
  file: DeploymentFile | undefined;
  stack: ProjectInfo | undefined;
  /** For the policy file. */
  variables: NodeJS.ProcessEnv;
}

export interface Connection extends Place {
  reader: PublicClient;
  chainId: number;
  isPublic: boolean;
  signerOf(account: Account | Address): SigningClient;
  /** Throws unless every transaction of this command still stands. Call it last before you report a success. */
  confirm(): Promise<void>;
  wasReorganised(): Promise<boolean>;
}

export async function findPlace(name: string | undefined, env: NodeJS.ProcessEnv): Promise<Place> {
  if (name !== undefined) {
    const file = await readDeploymentFile(name);
    return { name, file, network: await readNetwork(name, env, file), stack: undefined, variables: env };
  }
  const stack = await readStackFile();
  const { rpc, contracts, validators, issuerDid } = stack;
  const network = {
    ...stack,
    rpcUrl: rpc,
    publicRpcUrl: rpc,
    gate: contracts.gate,
    rollups: undefined,
    validators: Object.values(validators),
  };
  // Running the rule book over the stack's inputs takes the keys that its backend has. `doctor` reports a dead stack.
  const keys = await callStack(stack, "machine-keys").then(JSON.stringify, () => undefined);
  const variables = { ...env, VEILGATE_ISSUER_DID: issuerDid, VEILGATE_DEVELOPMENT_KEYS: keys };
  return { name, file: undefined, network, stack, variables };
}

/** A command that changes things waits out any rate limit, since giving up could leave a gate closed. */
function patiently({ stack }: Place): RpcOptions {
  let shownAt = 0;
  return {
    patienceMs: Infinity,
    outageMs: stack ? 0 : OUTAGE_MS,
    timeoutMs: TIMEOUT_MS,
    onWait(failure, pauseMs): void {
      if (pauseMs < 1000 || Date.now() - shownAt < 30_000) return;
      shownAt = Date.now();
      const cause = { limit: "limits its requests", lag: "lags" }[failure as string] ?? "does not answer";
      progress(`The RPC ${cause}. Waiting for it`);
    },
  };
}

export async function connect(place: Place, rpcOptions = patiently(place)): Promise<Connection> {
  const { name, network, file, stack } = place;
  const transport = rpcTransport(network.rpcUrl, rpcOptions);
  const options = { transport, pollingInterval: stack ? 50 : 1000, cacheTime: 0 };
  const plain = createPublicClient(options);
  const chainId = await plain.getChainId();
  for (const expected of [network.chainId, file?.deployment.chainId]) {
    if (chainId === (expected ?? chainId)) continue;
    const message = `The RPC serves chain ${chainId}, and ${name ?? "the local stack"} is chain ${expected}.`;
    throw new VeilgateError("SETTING_INVALID", message);
  }
  const isPublic = chainId !== LOCAL_CHAIN_ID;
  const writes = isPublic ? await seeOwnWrites(plain, workPath(chainId, "last-write.json")) : undefined;
  const through =
    (request: EIP1193RequestFn): Transport =>
    (parameters) => ({ ...transport(parameters), request });
  const reader = createPublicClient({
    ...options,
    transport: through(writes?.request ?? (plain.request as EIP1193RequestFn)),
  });
  // Once the outbox has seen a receipt, the sender gets that one. A reorganisation after it is for `confirm` to mend.
  const receipts = new Map<Hex, unknown>();
  async function watch(call: Call): Promise<unknown> {
    const answer = await reader.request(call as never);
    if (call.method === "eth_getTransactionReceipt" && answer) receipts.set(call.params[0], answer);
    return answer;
  }
  const watcher = createClient({ ...options, transport: through(watch as EIP1193RequestFn) });
  const { send, confirm, wasReorganised } = createOutbox(watcher, async (block) => writes?.note(block));

  function signerOf(account: Account | Address): SigningClient {
    const from = typeof account === "string" ? account : account.address;
    async function request(call: Call): Promise<unknown> {
      if (call.method === "eth_sendRawTransaction") return send(from, ...call.params);
      return (
        (call.method === "eth_getTransactionReceipt" && receipts.get(call.params[0])) ||
        reader.request(call as never)
      );
    }
    return createClient({ ...options, account, transport: through(request as EIP1193RequestFn) });
  }
  return { ...place, reader, chainId, isPublic, signerOf, confirm, wasReorganised };
}

/** Runs a command's work. A step that read the chain during a reorganisation may fail in words that would mislead. */
export async function explainingReorganisation<Result>(
  { wasReorganised }: Connection,
  work: Promise<Result>,
): Promise<Result> {
  try {
    return await work.catch(explainChainFailure);
  } catch (error) {
    if (
      !(error instanceof VeilgateError) ||
      error.code.startsWith("TRANSACTION_") ||
      !(await wasReorganised())
    )
      throw error;
    const message = `The chain was reorganised while this ran, and a step then failed. ${error.message}`;
    throw new VeilgateError("CHAIN_UNAVAILABLE", message, { hint: RUN_AGAIN });
  }
}

/** Throws what it is given, but a failure of viem's as one line: its whole message quotes the RPC's URL and key. */
export function explainChainFailure(error: unknown): never {
  const hint = RUN_AGAIN;
  // viem wraps what the outbox throws.
  const own = error instanceof BaseError ? error.walk((cause) => cause instanceof VeilgateError) : error;
  if (own instanceof VeilgateError) {
    const isUndone = own.code === "TRANSACTION_REPLACED" || own.code === "TRANSACTION_DROPPED";
    throw isUndone ? new VeilgateError(own.code, own.message, { hint }) : own;
  }
  if (!(error instanceof BaseError)) throw error;
  throw new VeilgateError("CHAIN_UNAVAILABLE", `The chain failed: ${error.shortMessage.split("\n")[0]}`, {
    hint,
  });
}

export async function hasCode(reader: PublicClient, address: Address): Promise<boolean> {
  return (await reader.getCode({ address })) !== undefined;
}

/** An account that only delegates to code, by EIP-7702, still has a key. */
export async function isContract(reader: PublicClient, address: Address): Promise<boolean> {
  const code = await reader.getCode({ address });
  return code !== undefined && !code.startsWith("0xef0100");
}

/** Undefined if there is no such contract or function. */
export async function unlessLacking<Value>(call: Promise<Value>): Promise<Value | undefined> {
  return (await answers(call)) ? call : undefined;
}
