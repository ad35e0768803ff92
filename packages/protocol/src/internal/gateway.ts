export { callGateway } from "../gateway/gateway-client.js";
