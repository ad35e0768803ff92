// The client lives in the protocol package, so that the veilgate command can use it without installing the issuer.
export {
  createIssuerClient,
  type IdentityClient,
  type IssuerClient,
  type IssuerClientOptions,
} from "@veilgate/protocol/internal/issuer";
