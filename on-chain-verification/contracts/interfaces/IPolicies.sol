// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

/// @notice Who checks the proofs of a revision. `Mixed` needs a pass and proofs on iden3's verifier.
/// A policy that is unknown, retired, or inherited and not yet pinned has `None`, and admits nobody.
enum Route {
    None,
    OnChain,
    OffChain,
    Mixed,
    Machine
}

/// @notice The part that a request plays in its policy.
/// @param group From 1, for requests that must be about one credential; otherwise zero.
/// @param linked It proves no holder or issuer, and counts only beside another request of its group.
/// @param nullifier Its nullifier goes into the attestation, and must not be zero.
/// @param optional It may be left unproved.
/// @param option Its bit in the attestation's `options`, or zero. A bit needs every request that has it.
struct Role {
    uint8 group;
    bool linked;
    bool nullifier;
    bool optional;
    uint16 option;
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
/// @param outputs The values to forward, in at most 32,768 bytes when ABI-encoded.
/// @param anyOf Sets of option bits. An attestation needs at least one bit of each set.
/// @param optionNames The names of the option bits, from the lowest, separated by commas.
struct Terms {
    bytes32 passDigest;
    bytes32 nullifierScope;
    Role[] roles;
    Output[] outputs;
    uint16[] anyOf;
    string optionNames;
}

/// @notice Where a policy stands.
/// @param revision Zero for an unknown policy.
/// @param firstRevision The admissions of earlier revisions have been evicted.
/// @param termsHash The hash of the ABI-encoded terms; zero if the policy has no request on the verifier.
/// @param passDigest Zero if the policy takes no pass.
/// @param nullifierScope The last that was not zero, even if the current revision has none.
/// @param route That of the current revision.
/// @param onePerPerson Whether one person gets one address under the current revision.
/// @param evictionEndsAt When the admissions from before `firstRevision` end, or ended.
// The order is the wire format, and it is never stored.
// solhint-disable-next-line gas-struct-packing
struct PolicyStatus {
    uint32 revision;
    uint32 firstRevision;
    bytes32 termsHash;
    bytes32 passDigest;
    bytes32 nullifierScope;
    Route route;
    bool onePerPerson;
    uint64 evictionEndsAt;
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

/// @notice A word of a generation's calls that the roller fills with an id. Ids are first come, first
/// served, so an id that is known in advance can be taken by a stranger.
/// @param call The call's position in the generation.
/// @param offset Where the word starts in that call, in bytes.
/// @param id Which of the roller's ids goes there. The first ones also replace the generation's `requestIds`.
struct Blank {
    uint8 call;
    uint32 offset;
    uint8 id;
}

/// @notice A new set of requests for the same terms.
/// @param index Its number in the schedule.
/// @param calls The calls to the verifier that register the requests.
/// @param requestIds The requests, as many as the policy has now.
/// @param blanks The ids that are left to the roller.
struct Generation {
    uint32 index;
    bytes[] calls;
    uint256[] requestIds;
    Blank[] blanks;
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
    /// @param endsAt When the others end.
    event Evicted(string policy, uint32 revision, uint64 endsAt);

    /// @notice The owner set or ended a policy's schedule.
    /// @param policy The policy's name.
    /// @param roller Who may roll it.
    /// @param root Of its generations; zero for none.
    event Scheduled(string policy, address roller, bytes32 root);

    /// @notice A policy's name has 1 to 64 bytes.
    error InvalidPolicyName(string policy);
    /// @notice The policy asks for nothing, or has been retired, and so admits nobody.
    error EmptyPolicy(string policy);
    /// @notice The policy asks for a nullifier, and the proof or pass has none.
    error ZeroNullifier();
    /// @notice An admission must last at least a second.
    error ZeroValidity(string policy);
    /// @notice The terms don't fit the requests, or `onePerPerson` lacks its one required nullifier.
    error InvalidTerms(string policy);
    /// @notice The gate was deployed with no verifier, so it takes only policies that are wholly off chain.
    error NoVerifier();
    /// @notice The address answers as neither generation of the UniversalVerifier does.
    error NotAVerifier(address account);
    /// @notice The request is disabled on the verifier.
    error RequestDisabled(uint256 requestId);
    /// @notice A roll must replace each of the policy's requests with one.
    error WrongRequestCount(uint256 count, uint256 expected);
    /// @notice A blank lies outside its call, or its id is zero, or is a request id above 2^53 - 1.
    error InvalidBlank(uint256 position);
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
    /// @param requestIds The verifier's requests. With a pass digest there may be none.
    /// @param terms What else it asks.
    function pinTerms(
        string calldata policy,
        uint32 validFor,
        uint256[] calldata requestIds,
        Terms calldata terms
    ) external;

    /// @notice Records a policy's conditions as they were written, until it is next pinned. Owner only.
    /// @dev Tools compare them with a changed policy, to tell whether its admissions may stay.
    /// @param policy Its name.
    /// @param conditions The gate does not read them.
    function setConditions(string calldata policy, string calldata conditions) external;

    /// @notice Gives a policy a revision that no proof meets. Its admissions stay. Owner only.
    /// @param policy Its name.
    function retire(string calldata policy) external;

    /// @notice Ends a policy's admissions under earlier revisions, grants included. Owner only.
    /// @param policy Its name.
    function evict(string calldata policy) external;

    /// @notice `evict`, after a time in which people can prove again. Owner only.
    /// @param policy Its name.
    /// @param grace In seconds.
    function evictAfter(string calldata policy, uint32 grace) external;

    /// @notice Approves a policy's coming generations, in place of any that were approved. Owner only.
    /// @param policy Its name.
    /// @param schedule All zeros ends the schedule.
    function setSchedule(string calldata policy, Schedule calldata schedule) external;

    /// @notice Registers an approved generation that is due, and pins it as the next revision.
    /// @param policy The policy's name.
    /// @param generation The generation.
    /// @param proof Its Merkle proof.
    /// @param ids What fills its blanks.
    function roll(
        string calldata policy,
        Generation calldata generation,
        bytes32[] calldata proof,
        uint256[] calldata ids
    ) external;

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

    /// @notice A policy's conditions as they were written. A roll or a retirement keeps them.
    /// @param policy Its name.
    /// @return Empty if the owner has not set them since the policy was last pinned.
    function getConditions(string calldata policy) external view returns (string memory);

    /// @notice A policy's schedule.
    /// @param policy Its name.
    /// @return All zeros if it has none.
    function getSchedule(string calldata policy) external view returns (Schedule memory);

    /// @notice Every policy that has been pinned.
    /// @return Their names, oldest first.
    function policyNames() external view returns (string[] memory);

    /// @notice The UniversalVerifier whose word the gate takes.
    /// @return Zero if the gate takes only passes.
    function verifier() external view returns (address);

    /// @notice The gate's own contract that holds its requests, and registers those of a schedule.
    /// @return Zero if the gate has no verifier.
    function requests() external view returns (address);
}
