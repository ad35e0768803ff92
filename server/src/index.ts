export { type Gateway, type GatewayOptions, startGateway } from "./gateway.js";
export { type RequireTokenOptions, requireToken } from "./middleware.js";
