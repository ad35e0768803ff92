// A wallet for tests that is js-sdk as published. It subclasses nothing, replaces no method and changes no message, so
// what it can't answer, other people's wallets may not answer either. Only its prover and its storage are ours.
import {
  AuthHandler,
  BjjProvider,
  CircuitStorage,
  ContractRequestHandler,
  CredentialStatusType,
  CredentialWallet,
  DataPrepareHandlerFunc,
  FetchHandler,
  IdentityWallet,
  InMemoryDataSource,
  InMemoryPrivateKeyStore,
  KMS,
  KmsKeyType,
  OnChainZKPVerifier,
  PackageManager,
  PlainPacker,
  PROTOCOL_CONSTANTS,
  ProofService,
  RefreshHandler,
  ZKPPacker,
} from "@0xpolygonid/js-sdk";
import { DID } from "@iden3/js-iden3-core";
import { proving } from "@iden3/js-jwz";
import { fetchJson, type SigningClient } from "@veilgate/protocol";
import { FIELD_ORDER, parseLink } from "@veilgate/protocol/internal/iden3";
import { Wallet } from "ethers";
import { hexToBytes } from "viem";
import { developmentKey } from "../chain/local-chain.js";
import { createStorage, type IdentityWorld } from "../identity/identity-store.js";
import { localNetwork } from "../identity/local-network.js";
import type { Prover } from "../wallet/prover.js";

const { PROTOCOL_MESSAGE_TYPE: TYPES } = PROTOCOL_CONSTANTS;
const AUTH_METHOD = proving.provingMethodGroth16AuthV2Instance.methodAlg;

export interface UnpatchedWallet {
  /** Its funded account, which sends its proofs. */
  client: SigningClient;
  /** Its main DID. */
  did: string;
  /** The DID that it shows to a verifier or an issuer. As js-sdk advises, each of them gets a profile. */
  didFor(party: string): Promise<string>;
  /** Signs text with its account's key, as `personal_sign` does. */
  signMessage(message: string): Promise<string>;
  /** Does what a link asks. It rejects with js-sdk's own error, or with the callback's refusal. */
  scan(link: string): Promise<void>;
  /** Refreshes one of its credentials, and keeps both, as js-sdk leaves that to the app. Gives the new one's id. */
  refresh(credentialId: string): Promise<string>;
}

export async function createUnpatchedWallet(
  world: Omit<IdentityWorld, "issuerUrl">,
  { name, prover }: { name: string; prover: Prover },
): Promise<UnpatchedWallet> {
  const { storage, connection } = createStorage(world);
  const kms = new KMS();
  const keys = new BjjProvider(KmsKeyType.BabyJubJub, new InMemoryPrivateKeyStore());
  kms.registerKeyProvider(KmsKeyType.BabyJubJub, keys);
  const credentials = new CredentialWallet(storage);
  const identities = new IdentityWallet(kms, storage, credentials);
  const { did } = await identities.createIdentity({
    ...localNetwork,
    seed: hexToBytes(developmentKey(`unpatched/${name}/identity`)),
    revocationOpts: {
      type: CredentialStatusType.SparseMerkleTreeProof,
      id: "https://veilgate.example/unused",
    },
  });
  const noCircuits = new CircuitStorage(new InMemoryDataSource());
  const proofs = new ProofService(identities, credentials, noCircuits, storage.states, {
    documentLoader: world.documentLoader,
    prover: { generate: prover.generate, verify: noVerifying },
  });
  const dataPreparer = new DataPrepareHandlerFunc(proofs.generateAuthInputs.bind(proofs));
  const files = { provingKey: Uint8Array.of(0), wasm: Uint8Array.of(0) };
  const jwz = new ZKPPacker(new Map([[AUTH_METHOD.toString(), { dataPreparer, ...files }]]), new Map());
  const packers = new PackageManager();
  packers.registerPackers([new PlainPacker(), jwz]);
  const contracts = new OnChainZKPVerifier([connection], { didResolverUrl: world.resolverUrl });
  const account = `unpatched/${name}`;
  const ethSigner = new Wallet(developmentKey(account));

  async function didFor(party: string): Promise<string> {
    const [known] = await identities.getProfilesByVerifier(party);
    const nonce = String(BigInt(developmentKey(`${account}/${party}`)) % FIELD_ORDER);
    return known?.id ?? (await identities.createProfile(did, nonce, party)).string();
  }

  async function scan(link: string): Promise<void> {
    const parsed = parseLink(link);
    const json = "message" in parsed ? parsed.message : await fetchJson(parsed.requestUri);
    const bytes = new TextEncoder().encode(JSON.stringify(json));
    const { unpackedMessage: message } = await packers.unpack(bytes);
    if (message.type === TYPES.CREDENTIAL_OFFER_MESSAGE_TYPE) {
      const fetching = () => new FetchHandler(packers).handleCredentialOffer(bytes);
      return credentials.saveAll(await withJwzProver(prover, fetching));
    }
    const senderDid = DID.parse(message.to ?? (await didFor(String(message.from))));
    if (message.type === TYPES.CONTRACT_INVOKE_REQUEST_MESSAGE_TYPE) {
      const handler = new ContractRequestHandler(packers, proofs, contracts);
      await withJwzProver(prover, () => handler.handle(message, { senderDid, ethSigner }));
      return;
    }
    const { token, authRequest } = await withJwzProver(prover, () =>
      new AuthHandler(packers, proofs).handleAuthorizationRequest(senderDid, bytes),
    );
    const answer = await fetch(authRequest.body.callbackUrl, { method: "POST", body: token });
    if (answer.status !== 200) throw new Error(`The callback refused: ${await answer.text()}`);
  }

  async function refresh(credentialId: string): Promise<string> {
    const held = await credentials.findById(credentialId);
    if (!held) throw new Error("The wallet has no such credential.");
    const handler = new RefreshHandler({ packageManager: packers });
    const renewal = await withJwzProver(prover, () => handler.refreshCredential(held));
    await credentials.save(renewal);
    return renewal.id;
  }

  return {
    refresh,
    client: await world.chain.account(account),
    did: did.string(),
    didFor,
    signMessage: (message) => ethSigner.signMessage(message),
    scan,
  };
}

/** js-jwz takes its prover from a table that the whole process shares. So one wallet may scan at a time. */
async function withJwzProver<Result>(prover: Prover, work: () => Promise<Result>): Promise<Result> {
  const { alg, circuitId } = AUTH_METHOD;
  const usual = await proving.getProvingMethod(AUTH_METHOD);
  await proving.registerProvingMethod(AUTH_METHOD, () => ({
    methodAlg: AUTH_METHOD,
    alg,
    circuitId,
    prove: (inputs) => prover.generate(inputs, circuitId),
    verify: noVerifying,
  }));
  try {
    return await work();
  } finally {
    await proving.registerProvingMethod(AUTH_METHOD, () => usual);
  }
}

function noVerifying(): Promise<boolean> {
  return Promise.reject(new TypeError("A wallet verifies no proofs."));
}
