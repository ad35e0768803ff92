export { runGateway } from "./gateway.js";
