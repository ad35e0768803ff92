import { GeneralEncrypt, importJWK, type JWK } from "jose";
import { invalidField } from "./invalid-field.js";

const ALGORITHMS = ["RSA-OAEP-256", "ECDH-ES+A256KW"];

/** Seals a credential's document for its holder's public key, as a JWE in JSON. */
export async function encryptDocument(document: object, jwk: JWK): Promise<object> {
  const { alg = jwk.kty === "RSA" ? "RSA-OAEP-256" : "ECDH-ES+A256KW", kid } = jwk;
  const refusal = invalidField("encryptionKey", `must be a public JWK for ${ALGORITHMS.join(" or ")}`);
  if (!ALGORITHMS.includes(alg) || jwk.d !== undefined) throw refusal;
  try {
    return await new GeneralEncrypt(Buffer.from(JSON.stringify(document)))
      .setProtectedHeader({ enc: "A256GCM" })
      .addRecipient(await importJWK(jwk, alg))
      .setUnprotectedHeader({ alg, ...(kid && { kid }) })
      .encrypt();
  } catch {
    throw refusal;
  }
}
