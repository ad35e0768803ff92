export {
  createIssuerClient,
  type IdentityClient,
  type IssuerClient,
  type IssuerClientOptions,
} from "../issuer/issuer-client.js";
export {
  dateForms,
  type FieldForm,
  foldReference,
  MEMBERS_AT_ONCE,
  type MemberResult,
  type MemberStatus,
  type MembersAnswer,
  memberStatuses,
} from "../issuer/members.js";
export type { ListedEnrolment, Person, PersonsCredential, PersonsInvitation } from "../issuer/people.js";
export {
  type AuthCredential,
  addSigningKey,
  listAuthCredentials,
  type Rotation,
  revokeKeys,
} from "../issuer/rotation.js";
