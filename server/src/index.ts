export { type Gateway, type GatewayOptions, runGateway, startGateway } from "./gateway.js";
export { type RequireTokenOptions, requireToken } from "./middleware.js";
