import path from "node:path";
import {
  BjjProvider,
  CredentialStatusType,
  CredentialStorage,
  CredentialWallet,
  defaultEthConnectionConfig,
  EthStateStorage,
  IdentityStorage,
  IdentityWallet,
  InMemoryDataSource,
  InMemoryMerkleTreeStorage,
  InMemoryPrivateKeyStore,
  KMS,
  KmsKeyType,
} from "@0xpolygonid/js-sdk";
import type { StackInfo } from "@veilgate/devnet";
import { createDocumentLoader, type DocumentLoader, localNetwork } from "@veilgate/devnet/internal";
import { openContexts } from "@veilgate/policy";
import { checkout } from "../common.js";

export interface Request {
  credentialSchema: string;
  type: string;
  credentialSubject: { id: string; birthday: number };
}

/** Plain js-sdk: everything in memory, and each document read once. */
export async function createPeer({
  rpc,
  chainId,
  contracts,
}: StackInfo): Promise<(request: Request) => Promise<void>> {
  const storage = {
    credential: new CredentialStorage(new InMemoryDataSource()),
    identity: new IdentityStorage(new InMemoryDataSource(), new InMemoryDataSource()),
    mt: new InMemoryMerkleTreeStorage(40),
    states: new EthStateStorage({
      ...defaultEthConnectionConfig,
      url: rpc,
      chainId,
      contractAddress: contracts.state,
    }),
  };
  const kms = new KMS();
  kms.registerKeyProvider(
    KmsKeyType.BabyJubJub,
    new BjjProvider(KmsKeyType.BabyJubJub, new InMemoryPrivateKeyStore()),
  );
  const wallet = new IdentityWallet(kms, storage, new CredentialWallet(storage));
  const status = {
    type: CredentialStatusType.Iden3commRevocationStatusV1,
    id: "https://veilgate.example/v2/agent",
  };
  const { did } = await wallet.createIdentity({ ...localNetwork, revocationOpts: { ...status } });

  const read = createDocumentLoader(
    await openContexts({ folder: path.join(checkout, "contexts"), offline: true }),
  );
  const loaded = new Map<string, ReturnType<DocumentLoader>>();
  const documentLoader: DocumentLoader = (url) => {
    const document = loaded.get(url) ?? read(url);
    loaded.set(url, document);
    return document;
  };
  return async (request) => {
    const credential = await wallet.issueCredential(
      did,
      { ...request, revocationOpts: { ...status } },
      { documentLoader },
    );
    if (!credential.getBJJSignature2021Proof()) throw new Error("js-sdk signed nothing.");
  };
}
