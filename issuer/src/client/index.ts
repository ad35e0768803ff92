export {
  createIssuerClient,
  type IdentityClient,
  type IssuerClient,
  type IssuerClientOptions,
} from "./issuer-client.js";
export { type AuthCredential, addSigningKey, listAuthCredentials, revokeKeys } from "./rotation.js";
