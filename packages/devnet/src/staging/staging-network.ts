import path from "node:path";
import { VeilgateError } from "@veilgate/protocol";
import type { Address } from "viem";
import { generatePrivateKey, privateKeyToAddress } from "viem/accounts";
import { startAnvil } from "../chain/anvil.js";
import { deployIden3 } from "../chain/iden3-contracts.js";
import { connectLocalChain } from "../chain/local-chain.js";
import { localNetworksSetting } from "../identity/local-network.js";
import { writeWhole } from "../keep/write-whole.js";
import { trackRunningParts } from "../stack/running-parts.js";
import { simulatedKeys } from "../stack/simulated-keys.js";
import type { StackInfo } from "../stack/stack-types.js";
import { listen } from "../system/listen.js";
import { startStagingNode } from "./staging-node.js";

export { findBackend } from "../stack/project-files.js";
export { buildMachine } from "./machines.js";

/** Nobody has its key. It is the same each time, so that iden3's contracts come from the cache. */
const IDEN3_DEPLOYER: Address = "0x0000000000000000000000000000000000001de3";
/** Not the local network's, so the development wallet's identities are another chain's here. */
const ID_TYPE = "0x0112";

export interface StagingOptions {
  chainId: number;
  /** An empty folder, for the machines and the gateway. */
  folder: string;
  /** The running local stack, whose issuer and wallets stand in for real ones. */
  stack: StackInfo;
  simulatedCircuits: string[];
  signal: AbortSignal;
  onLog(line: string): void;
}

export interface StagingNetwork {
  /** What `networks.json` would say of it. */
  network: Record<string, unknown> & { rpcUrl: string; rollupRpc: string; gateway: string };
  /** The environments of the owner's shell and of the gateway, with new keys whose accounts are funded. */
  variables: Record<"owner" | "gateway", Record<string, string>>;
  failed: Promise<VeilgateError>;
  stop(): Promise<void>;
}

/** Starts a chain that has only iden3's contracts, as a public one might, and a node for what is deployed there. */
export async function startStagingNetwork(options: StagingOptions): Promise<StagingNetwork> {
  const { chainId, folder, stack, onLog } = options;
  const isSimulated = (circuitId: string): boolean => options.simulatedCircuits.includes(circuitId);
  const { keep, stop, isStopping } = trackRunningParts(options.signal);
  try {
    const anvil = keep(await startAnvil(0, { chainId, blockTime: 1 }));
    const chain = connectLocalChain(anvil.url, chainId, { keepsBalances: true });
    const iden3 = await deployIden3(await chain.accountOf(IDEN3_DEPLOYER), { idType: ID_TYPE, isSimulated });
    const node = keep(
      await startStagingNode({ chain, chainId, machines: path.join(folder, "machines"), onLog }),
    );
    const newKey = async (): Promise<{ key: string; address: Address }> => {
      const key = generatePrivateKey();
      await chain.control.setBalance({ address: privateKeyToAddress(key), value: 10n ** 21n });
      return { key, address: privateKeyToAddress(key) };
    };
    const [owner, passSigner, relayer, roller, claimer] = [
      await newKey(),
      await newKey(),
      await newKey(),
      await newKey(),
      await newKey(),
    ];
    const gateway = await listen(() => undefined, { part: "the staging gateway", usual: 8081 });
    await gateway.stop();
    const keysFile = path.join(folder, "development-keys.json");
    writeWhole(keysFile, simulatedKeys("offChain", isSimulated));
    return {
      network: {
        chainId,
        rpcUrl: anvil.url,
        publicRpcUrl: anvil.url,
        verifier: iden3.verifier,
        validators: [...new Set(Object.values(iden3.validators))],
        rollupRpc: `${node.url}/rpc`,
        inspect: `${node.url}/inspect`,
        gateway: gateway.url,
        passSigner: passSigner.address,
        claimer: claimer.address,
        roller: roller.address,
        epochLength: 1,
        unhostedContexts: true,
      },
      variables: {
        owner: { VEILGATE_OWNER_KEY: owner.key, VEILGATE_ISSUER_DID: stack.issuerDid },
        gateway: {
          VEILGATE_PASS_KEY: passSigner.key,
          VEILGATE_RELAYER_KEY: relayer.key,
          VEILGATE_ROLLER_KEY: roller.key,
          VEILGATE_ISSUER_DID: stack.issuerDid,
          VEILGATE_NETWORKS: localNetworksSetting(stack.rpc, stack.contracts.state),
          VEILGATE_STATUS_URLS: stack.issuer,
          VEILGATE_DEVELOPMENT_KEYS: keysFile,
          VEILGATE_DATA_DIR: path.join(folder, "gateway"),
          PORT: String(gateway.port),
        },
      },
      failed: anvil.ended.then(() =>
        isStopping()
          ? new Promise(() => {})
          : new VeilgateError("STACK_FAILED", "The staging chain has ended."),
      ),
      stop,
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
