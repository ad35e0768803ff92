"use client";

import { createRollupClient, type Deployment, type RollupClient } from "@veilgate/protocol";
import { createContext, type ReactNode, useContext, useMemo } from "react";
import { type Address, stringify } from "viem";
import type { Ask } from "./flow/ask.js";
import { connectTo } from "./flow/effects/connection.js";
import { createSession, type Session } from "./flow/session.js";
import { IpfsGatewayContext } from "./view/credential-card.js";
import { type PartialText, WordsProvider } from "./view/words.js";

/**
 * The props of `VeilgateProvider`.
 *
 * @example
 * import type { Deployment } from "@veilgate/protocol";
 *
 * declare const deployment: Deployment;
 * const props: VeilgateProviderProps = { deployment, pollingInterval: 5000, locale: "de" };
 */
export interface VeilgateProviderProps {
  deployment: Deployment;
  /** How often to ask for news, in milliseconds. 2000 by default. */
  pollingInterval?: number;
  /** Replaces any of the widget's words. */
  text?: PartialText | undefined;
  /** For dates and amounts. The browser's by default. */
  locale?: string | undefined;
  children?: ReactNode;
}

interface Scope {
  deployment: Deployment;
  pollingInterval: number;
  rollup: RollupClient;
  sessionFor(ask: Ask, address: Address | undefined): Session;
}

const ScopeContext = createContext<Scope | undefined>(undefined);

/**
 * Tells the components and hooks below it where the dApp is. Those with the same policy and address share their
 * progress.
 *
 * @example
 * import type { Deployment, SigningClient } from "@veilgate/protocol";
 * import { Veilgate, VeilgateProvider } from "@veilgate/react";
 *
 * function App({ deployment, client }: { deployment: Deployment; client?: SigningClient }) {
 *   return (
 *     <VeilgateProvider deployment={deployment}>
 *       <Veilgate policy="adult" client={client} />
 *     </VeilgateProvider>
 *   );
 * }
 */
export function VeilgateProvider(props: VeilgateProviderProps): ReactNode {
  const { pollingInterval = 2000, text, locale, children } = props;
  // By value, so that an object written inline does not start every session again at each render.
  const deployment = JSON.stringify(props.deployment);
  const scope = useMemo(
    () => createScope(JSON.parse(deployment), pollingInterval),
    [deployment, pollingInterval],
  );
  return (
    <ScopeContext.Provider value={scope}>
      <WordsProvider text={text} locale={locale}>
        <IpfsGatewayContext.Provider value={scope.deployment.ipfsGateway}>
          {children}
        </IpfsGatewayContext.Provider>
      </WordsProvider>
    </ScopeContext.Provider>
  );
}

/**
 * Gives a client of the dApp's node, for your own inputs and inspect queries. Throws unless a `VeilgateProvider` is
 * above it.
 *
 * @example
 * import { useRollup } from "@veilgate/react";
 *
 * function Turnout() {
 *   const rollup = useRollup();
 *   const show = async () => alert((await rollup.inspect<{ voters: number }>("turnout")).voters);
 *   return <button onClick={show}>Count the voters</button>;
 * }
 */
export function useRollup(): RollupClient {
  return useScope().rollup;
}

export function useScope(): Scope {
  const scope = useContext(ScopeContext);
  if (!scope) throw new TypeError("Veilgate's components and hooks need a <VeilgateProvider> above them.");
  return scope;
}

function createScope(deployment: Deployment, pollingInterval: number): Scope {
  const connection = connectTo(deployment);
  const sessions = new Map<string, Session>();
  return {
    deployment,
    pollingInterval,
    rollup: createRollupClient(deployment),
    sessionFor(ask, address) {
      const key = `${address?.toLowerCase()}/${stringify(ask)}`;
      const session =
        sessions.get(key) ??
        createSession(connection, { ...JSON.parse(stringify(ask)), address, pollingInterval });
      sessions.set(key, session);
      return session;
    },
  };
}
