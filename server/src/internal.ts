export { lockFolder } from "@veilgate/service";
export { runGateway, startDevelopmentGateway } from "./gateway.js";
export { DEVELOPMENT_CLIENT_SECRET } from "./oidc/clients.js";
