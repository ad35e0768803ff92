/** What the issuer tells its operator of a person. */
export interface Person {
  /** Whether the issuer has a profile or a credential under the reference. */
  enrolled: boolean;
  /** The DID that they are tied to. A released person has none. */
  subject?: string | undefined;
  blocked: boolean;
  blockedAt?: string | undefined;
  credentials: PersonsCredential[];
  invitations: PersonsInvitation[];
}

export interface PersonsInvitation {
  type: string;
  status: "open" | "used" | "expired" | "withdrawn" | "released";
  expiresAt: string;
}

export interface PersonsCredential {
  id: string;
  type: string;
  subject: string;
  nonce: number;
  statusType: "Iden3commRevocationStatusV1.0" | "SparseMerkleTreeProof";
  /** Absent if it came by the API or by a link. */
  enrolmentId?: string | undefined;
  externalId?: string | undefined;
  issuedAt: string;
  expiresAt?: string | undefined;
  revoked: boolean;
  revocation?: { published: boolean; effectiveAt: string } | undefined;
}

/** An item of the issuer's list of enrolments. */
export interface ListedEnrolment {
  id: string;
  externalId?: string | undefined;
  type: string;
  status: "pending" | "checking" | "approved" | "rejected" | "expired";
  reason?: string | undefined;
  subject?: string | undefined;
  /** An approved enrolment has these three. */
  credentialId?: string | undefined;
  revoked?: boolean | undefined;
  blocked?: boolean | undefined;
  createdAt: string;
}
