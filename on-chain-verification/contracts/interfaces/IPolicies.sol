// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

/// @notice The part that a request plays in its policy.
/// @param group From 1, for requests that must be about one credential; otherwise zero.
/// @param linked It proves no holder or issuer, and counts only beside another request of its group.
/// @param nullifier Its nullifier goes into the attestation, and must not be zero.
/// @param optional It may be left unproved.
struct Role {
    uint8 group;
    bool linked;
    bool nullifier;
    bool optional;
}

/// @notice A value that a request discloses.
/// @param request The request's position in its policy.
/// @param signal Its name on the verifier, such as "operatorOutput".
/// @param field Its name in the attestation.
struct Output {
    uint8 request;
    string signal;
    string field;
}

/// @notice What a policy asks, beyond that each of its requests is proved.
/// @param passDigest The hash of its off-chain queries, if it has any. A pass is then needed.
/// @param nullifierScope If one person gets one address: the hash of all that nullifiers depend on.
/// @param roles One for each request, or none.
/// @param outputs The values to forward.
struct Terms {
    bytes32 passDigest;
    bytes32 nullifierScope;
    Role[] roles;
    Output[] outputs;
}

/// @notice Where a policy stands.
/// @param revision Zero for an unknown policy.
/// @param firstRevision The admissions of earlier revisions have been evicted.
/// @param termsHash The hash of the ABI-encoded terms.
/// @param passDigest Zero if the policy takes no pass.
/// @param nullifierScope The last that was not zero, even if the current revision has none.
struct PolicyStatus {
    uint32 revision;
    uint32 firstRevision;
    bytes32 termsHash;
    bytes32 passDigest;
    bytes32 nullifierScope;
}

/// @notice Generations of a policy's requests that the owner has approved in advance.
/// @param roller The account that may pin them, beside the owner. It can do nothing else.
/// @param start Generation n is due at `start + n * interval`.
/// @param interval In seconds.
/// @param count The last generation. They count from 1.
/// @param current The last that was pinned.
/// @param root Of the Merkle tree whose leaves are the generations, each hashed twice. Pinning clears it.
// Its order is for the reader: the root fills a slot wherever it stands.
// solhint-disable-next-line gas-struct-packing
struct Schedule {
    address roller;
    uint64 start;
    uint32 interval;
    uint32 count;
    uint32 current;
    bytes32 root;
}

/// @notice A new set of requests for the same terms.
/// @param index Its number in the schedule.
/// @param calls The calls to the verifier that register the requests.
/// @param requestIds The requests.
struct Generation {
    uint32 index;
    bytes[] calls;
    uint256[] requestIds;
}

/// @title The policies that a gate holds
/// @notice The gate does not read what a request asks: its owner pins only ones that they registered.
interface IPolicies {
    /// @notice A policy is new, or has a new revision.
    /// @param policy Its name.
    /// @param revision Counts from 1.
    /// @param validFor How many seconds an admission lasts.
    /// @param requestIds The requests that must be proved.
    event PolicyPinned(string policy, uint32 revision, uint32 validFor, uint256[] requestIds);

    /// @notice The owner ended the admissions of a policy's earlier revisions.
    /// @param policy The policy's name.
    /// @param revision The first revision whose admissions stay.
    event Evicted(string policy, uint32 revision);

    /// @notice The owner set or ended a policy's schedule.
    /// @param policy The policy's name.
    /// @param roller Who may roll it.
    /// @param root Of its generations; zero for none.
    event Scheduled(string policy, address roller, bytes32 root);

    /// @notice A policy's name has 1 to 64 bytes.
    error InvalidPolicyName(string policy);
    /// @notice The policy asks for nothing, or has been retired, and so admits nobody.
    error EmptyPolicy(string policy);
    /// @notice An admission must last at least a second.
    error ZeroValidity(string policy);
    /// @notice The roles or outputs don't fit the requests.
    error InvalidTerms(string policy);
    /// @notice A request belongs to one policy, once.
    error RequestAlreadyPinned(uint256 requestId, string policy);
    /// @notice The owner has pinned no policy of this name.
    error UnknownPolicy(string policy);
    /// @notice Only the schedule's roller and the owner may roll.
    error NotRoller(address account);
    /// @notice The owner has not approved this generation.
    error GenerationNotApproved();
    /// @notice The generation's time has not come, or it or a later one has been pinned.
    error GenerationNotDue(uint32 index);

    /// @notice Creates a policy, or replaces it with its next revision, which voids any schedule. Owner only.
    /// @param policy Its name.
    /// @param validFor How many seconds an admission lasts, from the oldest proof's own time.
    /// @param requestIds The verifier's requests that must all be proved.
    function pinPolicy(string calldata policy, uint32 validFor, uint256[] calldata requestIds) external;

    /// @notice `pinPolicy`, for a policy that asks more. Owner only.
    /// @param policy Its name.
    /// @param validFor How many seconds an admission lasts.
    /// @param requestIds The verifier's requests. With a pass digest there may be none.
    /// @param terms What else it asks.
    function pinTerms(
        string calldata policy,
        uint32 validFor,
        uint256[] calldata requestIds,
        Terms calldata terms
    ) external;

    /// @notice Gives a policy a revision that no proof meets. Its admissions stay. Owner only.
    /// @param policy Its name.
    function retire(string calldata policy) external;

    /// @notice Ends a policy's admissions under earlier revisions, grants included. Owner only.
    /// @param policy Its name.
    function evict(string calldata policy) external;

    /// @notice Approves a policy's coming generations, in place of any that were approved. Owner only.
    /// @param policy Its name.
    /// @param schedule All zeros ends the schedule.
    function setSchedule(string calldata policy, Schedule calldata schedule) external;

    /// @notice Registers an approved generation that is due, and pins it as the next revision.
    /// @param policy The policy's name.
    /// @param generation The generation.
    /// @param proof Its Merkle proof.
    function roll(string calldata policy, Generation calldata generation, bytes32[] calldata proof) external;

    /// @notice A policy's current revision.
    /// @param policy Its name.
    /// @return revision Zero for an unknown policy.
    /// @return validFor How many seconds an admission lasts.
    /// @return requestIds Its requests.
    function getPolicy(
        string calldata policy
    ) external view returns (uint32 revision, uint32 validFor, uint256[] memory requestIds);

    /// @notice The rest of what the gate holds of a policy.
    /// @param policy Its name.
    /// @return All zeros for an unknown policy.
    function getStatus(string calldata policy) external view returns (PolicyStatus memory);

    /// @notice A policy's schedule.
    /// @param policy Its name.
    /// @return All zeros if it has none.
    function getSchedule(string calldata policy) external view returns (Schedule memory);

    /// @notice Every policy that has been pinned.
    /// @return Their names, oldest first.
    function policyNames() external view returns (string[] memory);
}
