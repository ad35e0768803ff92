export type { FollowedAddress } from "../gateway/followed-address.js";
export { callGateway } from "../gateway/gateway-client.js";
export type { RelayerReport } from "../gateway/relayer-report.js";
