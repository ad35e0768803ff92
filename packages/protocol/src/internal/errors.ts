// This entry loads no viem, which takes half a second in each of the verifier's threads.
export { errorCodes, VeilgateError } from "../errors.js";
export { describeCrash, hideUrlSecrets, showUrl } from "../hide-secrets.js";
