export { lockFolder } from "@veilgate/service";
export { runGateway, startDevelopmentGateway } from "./gateway.js";
