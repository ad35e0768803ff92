import type { IssuerClient } from "@veilgate/issuer/client";
import type { ContextStore } from "@veilgate/policy";
import { type CompiledProject, VeilgateError } from "@veilgate/protocol";
import { type Address, isAddressEqual } from "viem";
import type { IdentityWorld } from "../identity/identity-store.js";
import { checkBirthdays } from "../issuer/birthdays.js";
import { chooseType, type IssuableType } from "../issuer/credential-types.js";
import { createDevelopmentIssuer, type DevelopmentIssuer } from "../issuer/development-issuer.js";
import { enrolAndApprove } from "../issuer/enrol-and-approve.js";
import type { CredentialSummary } from "../wallet/api-types.js";
import { createDevelopmentWallet, type DevelopmentWallet } from "../wallet/development-wallet.js";
import { DEFAULT_PROFILE } from "../wallet/profiles.js";
import type { Provers } from "../wallet/prover.js";

/** The issuer that `${VEILGATE_ISSUER_DID}` stands for on the local stack. */
export const DEFAULT_ISSUER = "default";

/**
 * A credential for `people.issue` to give.
 *
 * @example
 * const issuance: Issuance = { holder: "ada", type: "KYCAgeCredential", fields: { birthday: "19900101" } };
 */
export interface Issuance {
  holder: string;
  type: string;
  /** Needed only where two contexts have a type of that name. */
  context?: string | undefined;
  fields: Record<string, string>;
  /** When it expires, in Unix seconds. By default it never does, or after a year if its schema or a policy needs a date. */
  expiration?: number | undefined;
  /** By default `SparseMerkleTreeProof` for a type that a policy follows, and otherwise the issuer's default. */
  statusType?: IssuableType["statusType"];
  /** Another development issuer's name, to try one that a policy doesn't allow, or `GENESIS_ISSUER`. */
  issuer?: string | undefined;
  /** Issues to the holder's profile with this label. Only such a credential gives nullifiers, so a type that a policy wants one of goes to "default". */
  profile?: string | undefined;
  /** How the wallet proves to the issuer's agent that it is the subject: "simulated" by default, since a real proof takes seconds. */
  proofs?: "simulated" | "stack" | undefined;
}

/**
 * An enrolment for `people.enrol` to go through.
 *
 * @example
 * const ada: Enrolling = { holder: "ada", type: "KYCAgeCredential", fields: { birthday: "19900101" }, personRef: "kyc-1" };
 */
export interface Enrolling extends Pick<Issuance, "holder" | "type" | "context" | "fields" | "expiration"> {
  /** The check's reference for the person, by which `veilgate issuer block` finds them. */
  personRef: string;
}

/**
 * The local stack's development wallets and issuers. Each is made when its name is first used.
 *
 * @example
 * const giveAdaABirthday = (people: People) =>
 *   people.issue({ holder: "ada", type: "KYCAgeCredential", fields: { birthday: "19900101" } });
 */
export interface People {
  /** The types that policies ask for. Any other type in a pinned context can be issued too. */
  types: IssuableType[];
  holder(name: string): Promise<DevelopmentWallet>;
  holderOf(address: Address): DevelopmentWallet | undefined;
  issuer(name: string): Promise<DevelopmentIssuer>;
  /** The issuer makes an offer, and the holder's wallet fetches the credential from its agent. */
  issue(issuance: Issuance): Promise<CredentialSummary>;
  /** The holder signs in to the default issuer, is approved, and fetches the credential. Their proofs are simulated. */
  enrol(enrolling: Enrolling): Promise<CredentialSummary>;
}

/** The first three change with the policy file. */
export interface PeopleOptions {
  project: CompiledProject;
  types: IssuableType[];
  contexts: ContextStore;
  provers: Provers;
  issuerApi: IssuerClient;
}

export function createPeople(world: IdentityWorld, options: PeopleOptions): People {
  const { provers, issuerApi } = options;
  const wallets: DevelopmentWallet[] = [];
  const holder = byName(async (name) => {
    const wallet = await createDevelopmentWallet(world, { name, provers });
    wallets.push(wallet);
    return wallet;
  });
  const issuer = byName((name) => createDevelopmentIssuer(issuerApi, name, world.clock.now));
  return {
    get types(): IssuableType[] {
      return options.types;
    },
    holder,
    issuer,
    holderOf: (address) => wallets.find((wallet) => isAddressEqual(wallet.address, address)),
    async issue(issuance: Issuance): Promise<CredentialSummary> {
      const issuable = await chooseType(options, issuance.type, issuance.context);
      checkBirthdays(options.project, issuable, issuance.fields);
      const wallet = await holder(issuance.holder);
      const signer = await issuer(issuance.issuer ?? DEFAULT_ISSUER);
      const { profile = needsProfile(options.project, issuable) ? DEFAULT_PROFILE : undefined } = issuance;
      const subject = profile === undefined ? wallet.did : await wallet.profile(profile);
      const { statusType = issuable.statusType, fields, expiration } = issuance;
      const link = await signer.offer(subject, { ...issuable, statusType }, fields, expiration);
      return collect(wallet, link, issuance.proofs);
    },
    async enrol(enrolling: Enrolling): Promise<CredentialSummary> {
      const issuable = await chooseType(options, enrolling.type, enrolling.context);
      checkBirthdays(options.project, issuable, enrolling.fields);
      const wallet = await holder(enrolling.holder);
      const { api } = await issuer(DEFAULT_ISSUER);
      return collect(
        wallet,
        await enrolAndApprove(issuerApi, api, wallet, { ...enrolling, issuable }, world.clock.now()),
      );
    },
  };
}

async function collect(
  wallet: DevelopmentWallet,
  offerLink: string,
  fetchProofs: Issuance["proofs"] = "simulated",
): Promise<CredentialSummary> {
  const [received] = (await wallet.scan(offerLink, { fetchProofs })).received?.credentials ?? [];
  if (!received) throw new VeilgateError("STACK_FAILED", "The issuer's agent gave no credential.");
  return received;
}

function needsProfile({ policies }: CompiledProject, { type, context }: IssuableType): boolean {
  return policies
    .flatMap(({ queries }) => queries)
    .some(
      (query) => query.nullifierSessionId !== undefined && query.type === type && query.context === context,
    );
}

function byName<Party>(create: (name: string) => Promise<Party>): (name: string) => Promise<Party> {
  const parties = new Map<string, Promise<Party>>();
  return async (typed) => {
    const name = typed.normalize();
    if (!/^[\p{L}\p{N}][\p{L}\p{M}\p{N} ._'@-]{0,63}$/u.test(name)) {
      throw new VeilgateError("REQUEST_INVALID", `${JSON.stringify(name)} can't be a name.`, {
        hint: "Use 1 to 64 letters, digits, spaces and . _ ' @ -, beginning with a letter or digit.",
      });
    }
    const party = parties.get(name) ?? create(name);
    parties.set(name, party);
    party.catch(() => parties.delete(name));
    return party;
  };
}
