import {
  type BasicMessage,
  CircuitStorage,
  ContractRequestHandler,
  CredentialStatusType,
  InMemoryDataSource,
  PackageManager,
  PlainPacker,
  ProofService,
  VerifiableConstants,
  W3CCredential,
} from "@0xpolygonid/js-sdk";
import { reasonOf, type SigningClient, VeilgateError } from "@veilgate/protocol";
import { VoidSigner } from "ethers";
import { type Address, hexToBytes } from "viem";
import { developmentKey } from "../chain/local-chain.js";
import { createIdentityStore, type IdentityWorld } from "../identity/identity-store.js";
import { localNetwork } from "../identity/local-network.js";
import type { CredentialSummary, ScanResult } from "./api-types.js";
import { readLink, type ScannedRequest } from "./read-link.js";
import type { Prover } from "./real-prover.js";
import { SimulatingSubmitter } from "./submitter.js";

/** One person's js-sdk wallet, under development keys that come from their name. */
export interface DevelopmentWallet {
  name: string;
  did: string;
  /** Its funded account, which sends its proofs and so is the one admitted. */
  client: SigningClient;
  address: Address;
  save(credential: W3CCredential): Promise<CredentialSummary>;
  credentials(): Promise<CredentialSummary[]>;
  /** Proves what a link asks, and submits the proofs. It knows nothing of the dApp but the link. */
  scan(link: string, options?: ScanOptions): Promise<ScanResult>;
}

/** What a dishonest wallet could do, for showing that it gains nothing. */
export interface ScanOptions {
  /** Sends the proofs from another account. */
  from?: SigningClient;
  /** Goes to the prover with any credential of the right type, whatever its issuer and fields. */
  force?: boolean;
}

export async function createDevelopmentWallet(
  world: IdentityWorld,
  { name, prover }: { name: string; prover: Prover },
): Promise<DevelopmentWallet> {
  const { identities, credentials, states, connection } = createIdentityStore(world);
  const client = await world.chain.account(`holder/${name}`);
  const { did } = await identities.createIdentity({
    ...localNetwork,
    seed: hexToBytes(developmentKey(`identity/${name}`)),
    // Nobody asks for the status of a holder's own key.
    revocationOpts: {
      type: CredentialStatusType.SparseMerkleTreeProof,
      id: "https://veilgate.example/unused",
    },
  });
  const packers = new PackageManager();
  packers.registerPackers([new PlainPacker()]);

  function createProofService(onProof: (ms: number) => void): ProofService {
    return new ProofService(identities, credentials, new CircuitStorage(new InMemoryDataSource()), states, {
      documentLoader: world.documentLoader,
      prover: {
        async generate(inputs, circuitId) {
          const start = performance.now();
          return prover.generate(inputs, circuitId).finally(() => onProof(performance.now() - start));
        },
        verify: () => Promise.reject(new TypeError("A wallet verifies no proofs.")),
      },
    });
  }

  /** Before any proving, so that a person who fails the last query doesn't wait for the first. */
  async function requireCredentials(request: ScannedRequest): Promise<void> {
    for (const { query } of request.body.scope) {
      if ((await credentials.findByQuery(query)).length > 0) continue;
      const { type, context, allowedIssuers } = query;
      const ofType = await credentials.findByQuery({ type, context });
      const fromIssuer = await credentials.findByQuery({ type, context, allowedIssuers });
      let lack = `holds no ${type}`;
      if (fromIssuer.length > 0)
        lack += ` whose ${Object.keys(query.credentialSubject ?? {}).join(" and ")} meets the request`;
      else if (ofType.length > 0) lack += " from an issuer that the request allows";
      throw new VeilgateError("NO_MATCHING_CREDENTIAL", `${name} ${lack}, so there is nothing to prove.`, {
        field: type,
      });
    }
  }

  async function scan(link: string, { from = client, force = false }: ScanOptions = {}): Promise<ScanResult> {
    const request = await readLink(link);
    const { address } = from.account;
    let provingMs = 0;
    const submitter = new SimulatingSubmitter(connection, world.chain, from);
    const proofs = createProofService((ms) => (provingMs += ms));
    if (force) {
      const find = proofs.findCredentialByProofQuery.bind(proofs);
      proofs.findCredentialByProofQuery = (holder, { type, context }) => find(holder, { type, context });
    }
    const handler = new ContractRequestHandler(packers, proofs, submitter);
    // A QR code is for whoever scans it, but the SDK wants to be named.
    const message = { ...request, to: did.string() } as BasicMessage;
    try {
      if (!force) {
        await requireCredentials(request);
        await submitter.requireUnproved(request);
      }
      await handler.handle(message, { senderDid: did, ethSigner: new VoidSigner(address) });
    } catch (error) {
      const inner = error instanceof Error && error.cause instanceof VeilgateError ? error.cause : error;
      if (inner instanceof VeilgateError) throw inner;
      throw new VeilgateError("PROVING_FAILED", `The wallet could not answer: ${reasonOf(error)}`, {
        cause: error,
      });
    }
    const transactions = submitter.receipts.map((mined) => ({
      hash: mined.transactionHash,
      gasUsed: Number(mined.gasUsed),
    }));
    return { address, provingMs: Math.round(provingMs), transactions };
  }

  return {
    name,
    did: did.string(),
    client,
    address: client.account.address,
    scan,
    async save(credential: W3CCredential): Promise<CredentialSummary> {
      // Through JSON, as it would come over the wire.
      await credentials.save(W3CCredential.fromJSON(JSON.parse(JSON.stringify(credential))));
      return summarize(credential);
    },
    async credentials(): Promise<CredentialSummary[]> {
      const all = (await credentials.list()).map(summarize);
      return all.filter(({ type }) => type !== VerifiableConstants.AUTH.AUTH_BJJ_CREDENTIAL_TYPE);
    },
  };
}

function summarize(credential: W3CCredential): CredentialSummary {
  const { id: _holder, type, ...fields } = credential.credentialSubject;
  return { id: credential.id, type: String(type), issuer: credential.issuer, fields: flatten(fields) };
}

function flatten(fields: object, prefix = ""): CredentialSummary["fields"] {
  const entries = Object.entries(fields).flatMap(([name, value]) =>
    typeof value === "object"
      ? Object.entries(flatten(value, `${prefix}${name}.`))
      : [[prefix + name, value]],
  );
  return Object.fromEntries(entries);
}
