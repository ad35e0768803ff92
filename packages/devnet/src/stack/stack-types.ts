import type {
  CompiledProject,
  Deployment,
  Links,
  RollupClient,
  VeilgateError,
  VerifierGeneration,
} from "@veilgate/protocol";
import type { RequestHandler } from "express";
import type { LocalChain } from "../chain/local-chain.js";
import type { LocalNode } from "../node/local-node.js";
import type { StackClock } from "../rehearsal/clock.js";
import type { StackTime } from "../rehearsal/controls.js";
import type { PolicyChange, PolicyUser } from "../rehearsal/live-policy.js";
import type { StackContracts } from "./deploy-stack.js";
import type { LocalProjectOptions } from "./local-project.js";
import type { People } from "./people.js";

/**
 * The options of `startLocalStack`.
 *
 * @example
 * const simulated = (options: LocalStackOptions): LocalStackOptions => ({ ...options, simulate: true });
 */
export interface LocalStackOptions extends LocalProjectOptions {
  /** The backend's JavaScript bundle. */
  backend: string;
  /** The folder of the frontend's static files, or what serves them. */
  frontend: string | RequestHandler;
  /** The origin of a tunnel to `ports.public`. What wallets are given then points there. */
  publicUrl?: string | undefined;
  /** The folder that `ensureProvingKeys` gave. */
  provingKeys: string;
  /** Where to look for `<circuit id>/circuit.wasm` and `circuit_final.zkey` of V3 and stateTransition; by default `provingKeys`. */
  v3ProvingKeys?: string | undefined;
  /** Simulates every proof that a wallet makes for a scan. By default, only circuits without proving keys are simulated. */
  simulate?: boolean | undefined;
  /** Which of iden3's two UniversalVerifiers to deploy; "current" by default. */
  verifier?: VerifierGeneration | undefined;
  /** A port that is named must be free. For the others, a free one is found. */
  ports?: Partial<Record<"frontend" | "rpc" | "rollup" | "wallet" | "issuer" | "public", number | undefined>>;
  /** In blocks; 1 by default, so that an output can be validated at once. An idle chain gets one a second. */
  epochLength?: bigint | undefined;
  /** The seconds for which the rollup node leaves a block unread, once the stack has started; 0 by default. */
  finalityDelay?: number | undefined;
  /** More settings for the issuer, such as its webhook, or a check in place of the self-declared form. */
  issuerSettings?: Record<string, string | undefined> | undefined;
  /** Takes each line of the issuer's log, as JSON. */
  onIssuerLog?: (line: string) => void;
  onBackendLog?: (line: string) => void;
  /** Keeps the chain, the node, the issuer, the wallets and the clock in this folder, and goes on from what is there. */
  keep?: string | undefined;
  /** Is told how the backend took the inputs of a kept stack. */
  onResume?: ((outcome: Awaited<ReturnType<LocalNode["reloadBackend"]>>) => void) | undefined;
  /** Is told what a kept stack's start changed on its gate. */
  onPolicy?: ((change: PolicyChange) => void) | undefined;
  /** Stops the stack, also while it is starting. */
  signal?: AbortSignal;
}

/**
 * Where the parts of a running local stack are.
 *
 * @example
 * const describe = (info: StackInfo) => `The page is at ${info.frontend}, and the wallet at ${info.wallet}.`;
 */
export interface StackInfo extends Deployment {
  frontend: string;
  /** The development wallet's page and API. */
  wallet: string;
  /** The issuer's URL, the identity that `${VEILGATE_ISSUER_DID}` stands for, and `user:password` for its API. */
  issuer: string;
  issuerDid: string;
  issuerAuth: string;
  /** Where a person enrols for each type of credential. */
  enrolUrls: Record<string, string>;
  /** iden3's validator for each on-chain circuit. */
  validators: StackContracts["validators"];
  /** The policy that the backend and the page are told to use. */
  policy: string;
  /** In seconds, if the rollup node has one. */
  finalityDelay?: number;
  /** Set if the stack has a public URL: `from` is that URL, and `to` is where its tunnel must lead. */
  tunnel?: { from: string; to: string };
  /** What the QR code holds, for each policy with on-chain queries. `investor/business` asks for one alternative. */
  links: Record<string, Links>;
}

/**
 * A running local stack.
 *
 * @example
 * async function statusOfAda(stack: LocalStack) {
 *   const ada = await stack.people.holder("ada");
 *   return stack.rollup.whitelistStatus(ada.address);
 * }
 */
export interface LocalStack extends Pick<StackContracts, "owner" | "validators"> {
  info: StackInfo;
  /** The policies that it runs on now. */
  readonly project: CompiledProject;
  chain: LocalChain;
  rollup: RollupClient;
  people: People;
  /** The time that all its parts go by, in Unix seconds. */
  now(): number;
  /** Moves that time on, as `veilgate time` does. */
  advanceTime(seconds: number): Promise<StackTime>;
  /** Applies the policy file as it is now, as a save does under `veilgate up`. If it throws, the old policies stay. */
  applyPolicy(): Promise<PolicyChange>;
  /** For the parts that are started after the stack, such as its gateway. Not for users. */
  internals: {
    clock: StackClock;
    policyUsers: Set<PolicyUser>;
    /** Where a kept stack has its gateway's database. */
    gatewayFolder: string | undefined;
  };
  /** The environment of a gateway for this stack, with development keys. Its files go in `folder`. */
  gatewaySettings(folder: string): Promise<Record<string, string | undefined>>;
  /** Tells the page where the gateway is, through `/settings.json`. */
  announceGateway(url: string): void;
  /** Changes `finalityDelay` while the stack runs. */
  setFinalityDelay(seconds: number): void;
  /** Changes to another bundle, and gives it the accepted inputs. If it can't start, the old one stays. */
  reloadBackend: LocalNode["reloadBackend"];
  /** Resolves if a part dies. You must still call `stop` for the other parts. */
  failed: Promise<VeilgateError>;
  stop(): Promise<void>;
}
