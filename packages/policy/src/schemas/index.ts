export { examineHosted, type HostingFault, includedBy } from "../check/hosted-context.js";
export { isShallow } from "../contexts/context-size.js";
export { findSchemas, readFields as readSchemaFields } from "../contexts/pinned-schemas.js";
export { draftType } from "./draft-type.js";
export { checkPinnedSchemas, pinDrafts, pinEdits } from "./pin-own.js";
