"use client";

import {
  createGatewayClient,
  type NewSession,
  type SessionRequest,
  type SessionState,
  VeilgateError,
  type WalletChoice,
} from "@veilgate/protocol";
import { type ReactNode, useEffect, useMemo, useRef, useState, useSyncExternalStore } from "react";
import { type Problem, toProblem } from "../problem.js";
import { Action } from "../view/action.js";
import { IpfsGatewayContext } from "../view/credential-card.js";
import { GateView } from "../view/gate-view.js";
import { overlay, WordsProvider } from "../view/words.js";
import { type SignInText, signInText } from "./text.js";
import { createSignInVisit, type SignInVisit } from "./visit.js";

/**
 * The props of `SignIn`.
 *
 * @example
 * const props: SignInProps = { gateway: "https://gateway.example", policy: "sign-in", appName: "The club" };
 */
export interface SignInProps {
  /** The gateway's public URL. */
  gateway: string;
  /** The name of a policy that is wholly off chain. */
  policy: string;
  /** The app's name, for the heading. */
  appName?: string | undefined;
  /** The route of your own server that sets the cookie. It is posted the token, as a bearer token. */
  cookieUrl?: string | undefined;
  /** Called with the verified session, which has the `token`, once the cookie is set. What it throws is shown. */
  onSuccess?: ((session: SessionState) => unknown) | undefined;
  /** The token's audience, from the gateway's `VEILGATE_AUDIENCES`. */
  audience?: string | undefined;
  /** Opens each session in place of the gateway's own route, such as through your server. */
  openSession?: ((request: SessionRequest) => Promise<NewSession>) | undefined;
  /** Where a person gets each type of credential. */
  enrolUrls?: Record<string, string> | undefined;
  /** The identity wallets to offer. The default is `["privado", "billions"]`. */
  wallets?: WalletChoice[] | undefined;
  /** Where to read a credential's card from, if that is at an `ipfs://` URL. */
  ipfsGateway?: string | undefined;
  /** How often to ask for news, in milliseconds. 2000 by default. */
  pollingInterval?: number | undefined;
  /** Replaces any of its words. */
  text?: SignInText | undefined;
  /** For dates. The browser's by default. */
  locale?: string | undefined;
  /** Rendered once the visitor is signed in. This hides nothing: your server must check each request. */
  children?: ReactNode;
}

const COOKIE_TIMEOUT_MS = 20_000;

/**
 * Signs a visitor in to a web app that has no rollup. It needs only a gateway: no provider, chain or Ethereum wallet.
 *
 * @example
 * import { SignIn } from "@veilgate/react/sign-in";
 * import "@veilgate/react/styles.css";
 *
 * const page = (
 *   <SignIn
 *     gateway="https://gateway.example"
 *     policy="sign-in"
 *     cookieUrl="/api/session"
 *     onSuccess={() => location.assign("/members")}
 *   />
 * );
 */
export function SignIn(props: SignInProps): ReactNode {
  const { gateway, policy, appName, audience, enrolUrls, wallets, pollingInterval = 2000 } = props;
  const latest = useRef(props);
  useEffect(() => {
    latest.current = props;
  });
  // By value, so that an object written inline does not start the visit again at each render.
  const options = JSON.stringify({ gateway, policy, appName, audience, enrolUrls, wallets, pollingInterval });
  const visit = useMemo(() => {
    const { audience, ...rest } = JSON.parse(options);
    // A page may open its sessions in a way of its own, so another page of the site must not take them up.
    const scope = `${audience ?? ""}${globalThis.location?.pathname}`;
    return createSignInVisit({ ...rest, scope }, (request) => {
      const { openSession = createGatewayClient(rest.gateway).createSession } = latest.current;
      return openSession({ ...request, audience });
    });
  }, [options]);
  const { view, verified } = useSyncExternalStore(visit.subscribe, visit.getState, visit.getFirstState);
  const { isDone, problem, retry } = useHandover(visit, verified, props);
  const text = useMemo(() => overlay(signInText, props.text), [props.text]);

  return (
    <WordsProvider text={text} locale={props.locale}>
      <IpfsGatewayContext.Provider value={props.ipfsGateway}>
        <GateView gate={{ ...view, ...visit.actions, problem: problem ?? view.problem }}>
          {(problem || verified?.simulated) && (
            <div className="veilgate veilgate-row" style={{ marginTop: 8 }}>
              {verified?.simulated && <p className="veilgate-note">{text.simulated}</p>}
              {problem && (
                <div className="veilgate-links">
                  <Action run={retry} isBusy={false}>
                    {props.text?.retry ?? "Try again"}
                  </Action>
                  <Action isQuiet run={visit.startOver} isBusy={false}>
                    {text.startOver}
                  </Action>
                </div>
              )}
            </div>
          )}
          {isDone && props.children}
        </GateView>
      </IpfsGatewayContext.Provider>
    </WordsProvider>
  );
}

/** Gives each verified session to the app once, and again on request if that failed. */
function useHandover(
  visit: SignInVisit,
  session: SessionState | undefined,
  { cookieUrl, onSuccess }: SignInProps,
): { isDone: boolean; problem: Problem | undefined; retry(): void } {
  const [outcome, setOutcome] = useState<{ of: string; problem?: Problem }>();
  // A ref outlives Strict Mode's second run of the effects.
  const handed = useRef<string>(undefined);

  useEffect(() => {
    if (!session || handed.current === session.id) return;
    handed.current = session.id;
    // First, since `onSuccess` may leave the page. Whoever came back to it would otherwise be signed in again.
    visit.forgetSecret();
    (async () => {
      if (cookieUrl) await setCookie(cookieUrl, session);
      await onSuccess?.(session);
    })().then(
      () => setOutcome({ of: session.id }),
      (error) => setOutcome({ of: session.id, problem: toProblem(error) }),
    );
  });

  const own = outcome?.of === session?.id ? outcome : undefined;
  return {
    isDone: own !== undefined && !own.problem,
    problem: own?.problem,
    retry() {
      handed.current = undefined;
      setOutcome(undefined);
    },
  };
}

async function setCookie(url: string, { token }: SessionState): Promise<void> {
  const fail = (reason: string): never => {
    throw new VeilgateError("FETCH_FAILED", `The app could not sign you in. ${reason}`);
  };
  const response = await fetch(url, {
    method: "POST",
    headers: { authorization: `Bearer ${token}` },
    // A guard that sends this route to the sign-in page would otherwise look like success.
    redirect: "manual",
    signal: AbortSignal.timeout(COOKIE_TIMEOUT_MS),
  }).catch(() => fail("Its server is not answering."));
  if (response.ok) return;
  const { message } = Object(await response.json().catch(() => undefined));
  const status = response.status ? `HTTP ${response.status}` : "with a redirect";
  fail(typeof message === "string" ? message : `Its server answered ${status}.`);
}
