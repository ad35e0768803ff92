import { type TokenClaims, VeilgateError } from "@veilgate/protocol";
import { errors, type JWTVerifyGetKey, type JWTVerifyOptions, jwtVerify } from "jose";

export const ALGORITHM = "ES256";

/** Checks a token's signature, expiry and the claims in `expected`. It knows nothing of logouts. */
export async function verifyToken(
  token: string | undefined,
  keys: JWTVerifyGetKey,
  expected: Pick<JWTVerifyOptions, "issuer" | "audience" | "currentDate">,
): Promise<TokenClaims> {
  if (token === undefined)
    throw new VeilgateError("UNAUTHORIZED", "This needs the gateway's token, as a bearer token.");
  try {
    const options = { ...expected, algorithms: [ALGORITHM], requiredClaims: ["exp", "jti", "policy"] };
    return (await jwtVerify<TokenClaims>(token, keys, options)).payload;
  } catch (error) {
    if (error instanceof VeilgateError) throw error;
    // jose's error is not kept as the cause, since it holds the claims.
    if (error instanceof errors.JWTExpired)
      throw new VeilgateError("TOKEN_EXPIRED", "The token has expired.");
    const fault =
      error instanceof errors.JWTClaimValidationFailed
        ? `has the wrong "${error.claim}"`
        : "is not the gateway's";
    throw new VeilgateError("TOKEN_INVALID", `The token ${fault}.`);
  }
}
