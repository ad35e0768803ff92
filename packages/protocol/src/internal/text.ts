export { decodeText, findEncodingFault } from "../text.js";
