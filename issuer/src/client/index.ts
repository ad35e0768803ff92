export {
  createIssuerClient,
  type IdentityClient,
  type IssuerClient,
  type IssuerClientOptions,
} from "./issuer-client.js";
