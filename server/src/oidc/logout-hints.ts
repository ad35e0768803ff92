import { compactVerify, createLocalJWKSet, decodeJwt, decodeProtectedHeader } from "jose";
import type { KoaContextWithOIDC, Provider } from "oidc-provider";
import type { Parts } from "../parts.js";
import type { SigningKeys } from "../tokens/signing-keys.js";
import { endSignIns } from "./sign-ins.js";

interface Hint {
  token: string;
  kid: string;
  clientId: string;
  signInId: string;
}

/** Makes a logout with `id_token_hint` work after a change of `VEILGATE_SECRET`, and in a browser that has no cookie. */
export function heedLogoutHints(
  provider: Provider,
  { db, keys }: Pick<Parts, "db"> & { keys: SigningKeys },
): void {
  provider.use(async (context, next) => {
    const hint = /^\/logout\/?$/i.test(context.path) && readHint(String(context.query.id_token_hint));
    if (!hint) return next();
    // The provider would refuse a key that it no longer holds. Such a hint still names the client.
    if (!(await keys.opened()).some(({ kid }) => kid === hint.kid)) {
      const { id_token_hint: _, ...query } = context.query;
      context.query = { ...query, client_id: query.client_id || hint.clientId };
    }
    await next();
    // The provider ends only a sign-in that the browser's cookie names, and says "signed out" even if there is none.
    const isForgotten = context.status === 200 && !(context as KoaContextWithOIDC).oidc.session?.accountId;
    if (isForgotten && (await isGenuine(hint, keys))) await endSignIns(db, { id: hint.signInId });
  });
}

function readHint(token: string): Hint | undefined {
  try {
    const [{ kid }, { aud, sid }] = [decodeProtectedHeader(token), decodeJwt(token)];
    return kid && typeof aud === "string" ? { token, kid, clientId: aud, signInId: String(sid) } : undefined;
  } catch {
    return undefined;
  }
}

/** An ID token that has expired is still a hint. */
async function isGenuine({ token }: Hint, keys: SigningKeys): Promise<boolean> {
  return compactVerify(token, createLocalJWKSet(await keys.published())).then(
    () => true,
    () => false,
  );
}
