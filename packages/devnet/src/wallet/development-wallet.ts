import { CredentialStatusType, VerifiableConstants, W3CCredential } from "@0xpolygonid/js-sdk";
import { type SigningClient, VeilgateError } from "@veilgate/protocol";
import { type Address, type Hex, hexToBytes } from "viem";
import { signMessage } from "viem/accounts";
import { developmentKey } from "../chain/local-chain.js";
import { createIdentityStore, type IdentityWorld } from "../identity/identity-store.js";
import { localNetwork } from "../identity/local-network.js";
import { openKeptWallet } from "../keep/kept-wallets.js";
import type { CredentialSummary, Lack, ScanResult } from "./api-types.js";
import { DocumentTrees } from "./document-trees.js";
import type { Holder } from "./holder.js";
import { createProfiles, DEFAULT_PROFILE } from "./profiles.js";
import type { Provers } from "./prover.js";
import { findLack } from "./proving.js";
import { isOffer, isSignIn, offerIn, readLink, type ScannedOffer } from "./read-link.js";
import { refreshAll } from "./refresh.js";
import { type RespondOptions, respond, type WalletResponse } from "./respond.js";
import { signIn } from "./sign-in.js";
import { submit } from "./submit.js";
import { SimulatingSubmitter } from "./submitter.js";
import { takeOffer } from "./take-offer.js";

/**
 * One person's identity wallet in the local stack. It is built on js-sdk, and its keys come from the person's name.
 *
 * @example
 * import type { Links } from "@veilgate/protocol";
 *
 * const prove = (wallet: DevelopmentWallet, links: Links) => wallet.scan(links.universalLink);
 */
export interface DevelopmentWallet {
  name: string;
  did: string;
  /** Its funded account, which sends its proofs and so is the one admitted. */
  client: SigningClient;
  address: Address;
  /** The DID of its profile with this label. Nobody else can tell that two of its DIDs are one person's. */
  profile(label: string): Promise<string>;
  save(credential: W3CCredential): Promise<CredentialSummary>;
  credentials(): Promise<CredentialSummary[]>;
  /** What it lacks to answer a request's query, or `null`. It makes no proof, and asks for no revocation status. */
  lackFor(query: object): Promise<Lack | null>;
  /** Proves what a link asks and submits the proofs, or takes its offer or its invitation. It knows nothing of the dApp but the link. */
  scan(link: string, options?: ScanOptions): Promise<ScanResult>;
  /** Asks the issuers for what they have renewed or amended, and gives the new credentials. A proof does so by itself for one that has expired. */
  refresh(options?: Pick<ScanOptions, "fetchProofs">): Promise<CredentialSummary[]>;
  /** Signs text with the account's development key, as `personal_sign` does. */
  signMessage(message: string): Promise<Hex>;
  /** Answers an authorization request, off chain. It posts nothing. */
  respond(request: unknown, options: RespondOptions): Promise<WalletResponse>;
}

/**
 * The options of a development wallet's `scan`. With `from` and `force`, a test can act as a dishonest wallet.
 *
 * @example
 * const keepResponse: ScanOptions = { post: false };
 */
export interface ScanOptions {
  /** `false` keeps an off-chain response, and doesn't post it to the callback. */
  post?: boolean | undefined;
  /** How it proves to an issuer's agent that an offer is its own: "stack" by default. The local issuer takes both. */
  fetchProofs?: "simulated" | "stack" | undefined;
  /** Submits linked proofs too, by a call of its own, as no js-sdk wallet can. */
  direct?: boolean;
  /** Sends the proofs from another account, which may be on another local chain. */
  from?: SigningClient;
  /** Goes to the prover with any credential of the right type, whatever its issuer and fields. */
  force?: boolean;
}

export async function createDevelopmentWallet(
  world: IdentityWorld,
  { name, provers }: { name: string; provers: Provers },
): Promise<DevelopmentWallet> {
  const kept = world.walletFolder ? await openKeptWallet(world.walletFolder, name) : undefined;
  const store = createIdentityStore(world, kept);
  const { identities, credentials, connection } = store;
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
  const holder: Holder = {
    ...store,
    name,
    did,
    documentLoader: world.documentLoader,
    documentTrees: new DocumentTrees(),
    clock: world.clock,
  };

  const profile = createProfiles(holder);

  async function receive(
    offer: ScannedOffer,
    proofs: "simulated" | "stack",
  ): Promise<Pick<ScanResult, "provingMs" | "received">> {
    const start = performance.now();
    // The smallest circuit is the quickest to simulate, but only authV2 has a proving key.
    const circuit = proofs === "simulated" ? "authV3-8-32" : "authV2";
    const fetched = await takeOffer(holder, provers[proofs], circuit, offer);
    const simulated = proofs === "simulated" || provers.isSimulated(circuit);
    return {
      provingMs: Math.round(performance.now() - start),
      received: { credentials: fetched.map(summarize), simulated },
    };
  }

  async function scan(
    link: string,
    { from = client, force = false, post = true, direct = false, fetchProofs = "stack" }: ScanOptions = {},
  ): Promise<ScanResult> {
    const request = await readLink(link);
    const { address } = from.account;
    if (isOffer(request)) return { address, transactions: [], ...(await receive(request, fetchProofs)) };
    if (isSignIn(request)) {
      // As on a phone, an issuer gets a profile: only a credential that is issued to one gives nullifiers.
      const isIssuer = !request.to && request.body.callbackUrl.startsWith(`${world.issuerUrl}/`);
      const signedInAs = isIssuer ? await profile(DEFAULT_PROFILE) : undefined;
      const { answer, ...signedIn } = await signIn(holder, provers, request, {
        force,
        post,
        from: signedInAs,
      });
      const offer = offerIn(answer);
      return { address, transactions: [], ...(offer && (await receive(offer, fetchProofs))), ...signedIn };
    }
    if (!post) {
      throw new VeilgateError(
        "REQUEST_INVALID",
        "The link asks for an on-chain proof, which has no token to print.",
      );
    }
    const submitter = new SimulatingSubmitter({
      connection,
      resolverUrl: world.resolverUrl,
      sender: from,
      direct,
    });
    return { address, ...(await submit(holder, provers, request, { submitter, sender: from, force })) };
  }

  return {
    name,
    did: did.string(),
    client,
    address: client.account.address,
    scan,
    refresh: async ({ fetchProofs = "stack" } = {}) =>
      (await refreshAll(holder, provers[fetchProofs])).map(summarize),
    lackFor: (query) => findLack(holder, query),
    signMessage: (message) => signMessage({ message, privateKey: developmentKey(`holder/${name}`) }),
    profile,
    respond: (request, options) => respond(holder, provers, request, options),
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
