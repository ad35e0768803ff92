export {
  createIssuerClient,
  type IdentityClient,
  type IssuerClient,
  type IssuerClientOptions,
} from "../issuer/issuer-client.js";
export type { ListedEnrolment, Person, PersonsCredential } from "../issuer/people.js";
export {
  type AuthCredential,
  addSigningKey,
  listAuthCredentials,
  type Rotation,
  revokeKeys,
} from "../issuer/rotation.js";
