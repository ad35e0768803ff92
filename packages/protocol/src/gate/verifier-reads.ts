// What `openVerifier` calls. It stands apart from the whole ABIs, so that the widget loads no more than this.

export const universalVerifierReads = [
  "struct Request { uint256 requestId; string metadata; address validator; bytes params; address creator; }",
  "function version() pure returns (string)",
  "function getRequestsCount() view returns (uint256)",
  "function isRequestEnabled(uint256 requestId) view returns (bool)",
  "function getRequest(uint256 requestId) view returns (Request request)",
  "function requestIdExists(uint256 requestId) view returns (bool)",
  "function isRequestProofVerified(address sender, uint256 requestId) view returns (bool)",
  "function getResponseFieldValue(uint256 requestId, address sender, string responseFieldName) view returns (uint256)",
  "error RequestIdNotFound(uint256 requestId)",
] as const;

export const legacyVerifierReads = [
  "struct ZKPRequest { string metadata; address validator; bytes data; }",
  "function getZKPRequest(uint64 requestId) view returns (ZKPRequest zkpRequest)",
  "function getZKPRequestsCount() view returns (uint256)",
  "function requestIdExists(uint64 requestId) view returns (bool)",
  "function getRequestOwner(uint64 requestId) view returns (address)",
  "function isZKPRequestEnabled(uint64 requestId) view returns (bool)",
  "function isProofVerified(address sender, uint64 requestId) view returns (bool)",
  "function getProofStorageField(address user, uint64 requestId, string key) view returns (uint256)",
] as const;
