# The golden files beside this one are made from these policies, which between them set every stored field.
name: Stored formats

policies:
  machine:
    validFor: 90d
    route: machine
    onePerPerson: true
    queries:
      - subjectTitle: Volljährig ✓
        id: 18446744073709551615
        params: { nullifierSessionId: 7 }
        query:
          allowedIssuers: &issuers
            - did:iden3:privado:main:2ScZb3eQtQXJCmZSznRbE7rpL333NHiRFSF2FVABZz
          context: &context https://veilgate.example/test/people.jsonld
          type: Person
          proofType: Iden3SparseMerkleTreeProof
          credentialSubject:
            birthday: { $minAge: 18 }
            points: { $gte: 5 }
      - optional: true
        allowPublicDisclosure: true
        query:
          allowedIssuers: *issuers
          context: *context
          type: SlotPerson
          skipClaimRevocationCheck: true
          credentialSubject:
            member: {}
      - query: { allowedIssuers: *issuers, context: *context, type: Person }

  on-chain:
    validFor: 12h
    onePerPerson: true
    queries:
      - circuitId: credentialAtomicQuerySigV2OnChain
        query:
          allowedIssuers: *issuers
          context: *context
          type: Person
          proofType: BJJSignature2021
          credentialSubject:
            birthday: { $minAge: 21 }
      - circuitId: credentialAtomicQueryV3OnChain
        query:
          allowedIssuers: *issuers
          context: *context
          type: Person
          groupId: 3
          proofType: Iden3SparseMerkleTreeProof
          skipClaimRevocationCheck: true
          credentialSubject:
            country: { $eq: DE }
      - circuitId: linkedMultiQuery10-beta.1
        optional: true
        allowPublicDisclosure: true
        query:
          allowedIssuers: *issuers
          context: *context
          type: Person
          groupId: 3
          credentialSubject:
            rank: { $lt: 4 }
            member: {}

  off-chain:
    validFor: 30m
    route: offChain
    onePerPerson: true
    queries:
      - query:
          allowedIssuers: *issuers
          context: *context
          type: Person
          proofType: BJJSignature2021
          credentialSubject:
            birthday: { $minAge: 18 }
            born: { $gt: 2000-01-01 }
            address.city: {}
      - optional: true
        query:
          allowedIssuers: *issuers
          context: *context
          type: SlotPerson
          skipClaimRevocationCheck: true
          credentialSubject:
            member: { $eq: true }

  mixed:
    validFor: 1d
    allowAnyIssuer: true
    queries:
      - route: onChain
        allowNegative: true
        query:
          allowedIssuers: ["*"]
          context: *context
          type: Person
          credentialSubject:
            birthday: { $gt: 5 }
      - route: offChain
        query:
          allowedIssuers: ["*"]
          context: *context
          type: Person
          proofType: Iden3SparseMerkleTreeProof
          credentialSubject:
            country: { $nin: [FR, DE] }
