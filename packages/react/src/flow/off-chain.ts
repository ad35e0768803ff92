import type { GatewayClient, Links, NewSession, SessionRequest, SessionState } from "@veilgate/protocol";
import { hasCode, type Problem } from "../problem.js";
import type { Remember } from "./memory.js";

/** A session at the gateway. Only its key is stored: what it discloses stays in memory. */
export interface OffChain {
  key(): NewSession | undefined;
  /** While a wallet may answer. */
  links(): Links | undefined;
  verified(): SessionState | undefined;
  problem(): Problem | undefined;
  /** Whether the code on show replaces an expired one. */
  isRenewed(): boolean;
  open(request: SessionRequest): Promise<void>;
  forget(why?: Problem): void;
  poll(): Promise<void>;
}

const LAPSED = { code: "SESSION_EXPIRED", message: "The code has expired. Ask for a new one." };
/** The gateway keeps its last refusal after the pause has ended, which is when the widget shows the code again. */
const WAS_PAUSED = {
  code: "GATE_PAUSED",
  message: "Admissions were paused when your proof arrived. Prove again.",
};

export function createOffChain(gateway: () => GatewayClient, remember: Remember): OffChain {
  const stored = remember<{ session: NewSession; queries: SessionRequest["queries"] }>(
    "sessionStorage",
    "gateway",
  );
  let state: SessionState | undefined;
  let lapse: Problem | undefined;
  let isRenewed = false;

  const key = (): NewSession | undefined => stored.get()?.session;
  const verified = (): SessionState | undefined => (state?.status === "verified" ? state : undefined);

  function forget(why?: Problem): void {
    stored.set(undefined);
    state = undefined;
    lapse = why;
    isRenewed = false;
  }

  /** Undefined where the gateway says that the session is over, as against not answering. */
  function ifOpen<Answer>(call: Promise<Answer>): Promise<Answer | undefined> {
    return call.catch((error) => {
      if (
        !["SESSION_UNKNOWN", "SESSION_EXPIRED", "SESSION_SPENT", "UNAUTHORIZED"].some((code) =>
          hasCode(error, code),
        )
      )
        throw error;
      return undefined;
    });
  }

  return {
    key,
    links() {
      const session = verified() ? undefined : key();
      return session && { deepLink: session.deepLink, universalLink: session.universalLink };
    },
    verified,
    problem() {
      if (verified()) return undefined;
      return state?.lastFailure?.code === WAS_PAUSED.code ? WAS_PAUSED : (state?.lastFailure ?? lapse);
    },
    isRenewed: () => isRenewed,
    async open(request) {
      const session = await gateway().createSession(request);
      forget();
      stored.set({ session, queries: request.queries });
    },
    forget,
    async poll() {
      const { session, queries } = stored.get() ?? {};
      if (!session || verified()) return;
      const read = await ifOpen(gateway().readSession(session));
      if (key()?.id !== session.id) return;
      if (read && read.status !== "expired") {
        state = read;
        return;
      }
      const fresh = await (queries
        ? gateway().createSession({ queries })
        : ifOpen(gateway().renewSession(session)));
      if (key()?.id !== session.id) return;
      forget(fresh ? undefined : LAPSED);
      if (!fresh) return;
      stored.set({ session: fresh, queries });
      isRenewed = true;
    },
  };
}
