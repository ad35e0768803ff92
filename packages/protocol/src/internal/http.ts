export { type Fetch, fetchBytes, HttpStatusError, ipfsPathOf } from "../http/bounded-fetch.js";
export { parseRequest } from "../http/parse-request.js";
