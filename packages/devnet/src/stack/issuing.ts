import path from "node:path";
import type { Deployment } from "@veilgate/protocol";
import type { Router } from "express";
import type { LocalChain } from "../chain/local-chain.js";
import { createDocumentLoader } from "../identity/documents.js";
import { findIssuableTypes, findSchemaTypes } from "../issuer/credential-types.js";
import { type LocalIssuer, startLocalIssuer } from "../issuer/local-issuer.js";
import { type Offered, openEnrolments, prepareSelfDeclaredCheck } from "../issuer/self-declared-check.js";
import type { KeptStack } from "../keep/kept-stack.js";
import { listKeptHolders } from "../keep/kept-wallets.js";
import type { StackClock } from "../rehearsal/clock.js";
import type { LivePolicy } from "../rehearsal/live-policy.js";
import { STATE_TRANSITION } from "../simulator/state-transition.js";
import type { Provers } from "../wallet/prover.js";
import type { LocalProject } from "./local-project.js";
import { createPeople, DEFAULT_ISSUER, type People, type PeopleOptions } from "./people.js";
import type { PublicDoor } from "./public-door.js";
import type { RunningParts } from "./running-parts.js";
import { simulatedKeys } from "./simulated-keys.js";
import type { LocalStackOptions } from "./stack-types.js";

export interface IssuingParts {
  chain: LocalChain;
  clock: StackClock;
  contracts: Deployment["contracts"];
  policy: LivePolicy;
  provers: Provers;
  walletUrl: string;
  port: number | undefined;
  door: PublicDoor | undefined;
  kept: KeptStack | undefined;
  keep: RunningParts["keep"];
}

export interface Issuing {
  issuer: LocalIssuer;
  people: People;
  enrolUrls(): Record<string, string>;
  /** The self-declared check's. */
  routes: Router;
}

/** Starts the issuer with its enrolments, and the people who hold its credentials. They follow the stack's policies. */
export async function startIssuing(options: LocalStackOptions, parts: IssuingParts): Promise<Issuing> {
  const { chain, clock, policy, provers, walletUrl, door, kept } = parts;
  const { state } = parts.contracts;
  const check = prepareSelfDeclaredCheck(walletUrl);
  const { issuerSettings = {}, provingKeys } = options;
  const issuer = parts.keep(
    await startLocalIssuer({
      chain,
      clock: clock.ms,
      state,
      contextFolders: policy.current.contextFolders,
      circuits: provers.isSimulated(STATE_TRANSITION.id) ? undefined : (options.v3ProvingKeys ?? provingKeys),
      simulatedKeys: simulatedKeys("offChain", provers.isSimulated),
      cache: path.dirname(provingKeys),
      folder: kept?.paths.issuer,
      port: parts.port,
      publicUrl: door?.urlOf("issuer"),
      settings: { ...issuerSettings, ...(!issuerSettings.VEILGATE_CHECK_URL && check.settings) },
      onLog: options.onIssuerLog,
    }),
  );
  door?.lead("issuer", issuer.url);

  const offered = { ...(await readOffered(policy.current)), provers, issuerApi: issuer.client };
  const world = {
    chain,
    clock,
    state,
    documentLoader: createDocumentLoader({ find: (url) => offered.contexts.find(url) }),
    resolverUrl: `${walletUrl}/resolver`,
    issuerUrl: door?.urlOf("issuer") ?? issuer.url,
    walletFolder: kept?.paths.wallets,
  };
  const people = createPeople(world, offered);
  for (const name of kept ? listKeptHolders(kept.paths.wallets) : []) await people.holder(name);
  const open = async (): Promise<Record<string, string>> =>
    openEnrolments(issuer.client, await people.issuer(DEFAULT_ISSUER), offered.enrollable, options.onWarning);
  let enrolUrls = await open();

  policy.users.add(async (next) => {
    const nextOffered = await readOffered(next);
    return async () => {
      const hasNewPins = nextOffered.pins !== offered.pins;
      Object.assign(offered, nextOffered);
      if (hasNewPins) await issuer.restart(next.contextFolders);
      enrolUrls = await open();
    };
  });
  const routes = check.routes(issuer.client, offered, clock.now);
  return { issuer, people, enrolUrls: () => enrolUrls, routes };
}

async function readOffered({
  project,
  contexts,
}: LocalProject): Promise<Offered & Pick<PeopleOptions, "types" | "contexts"> & { pins: string }> {
  const types = await findIssuableTypes(project, contexts);
  const enrollable = [...types, ...(await findSchemaTypes(contexts))];
  const read = async (url: string): Promise<unknown> => [url, await contexts.find(url).catch(() => null)];
  const pins = JSON.stringify(await Promise.all(contexts.urls().sort().map(read)));
  return { project, contexts, types, enrollable, pins };
}
