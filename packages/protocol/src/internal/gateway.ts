export { callGateway } from "../gateway/gateway-client.js";
export type { RelayerReport } from "../gateway/relayer-report.js";
