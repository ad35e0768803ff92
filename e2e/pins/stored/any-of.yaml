# any-of.txt is made from these policies.
name: Stored alternatives

policies:
  machine:
    validFor: 1d
    route: machine
    queries: &queries
      - query:
          allowedIssuers: &issuers
            - did:iden3:privado:main:2ScZb3eQtQXJCmZSznRbE7rpL333NHiRFSF2FVABZz
          context: &context https://veilgate.example/test/people.jsonld
          type: Person
          credentialSubject: { birthday: { $minAge: 18 } }
      - anyOf:
          - name: rich
            query:
              {
                allowedIssuers: *issuers,
                context: *context,
                type: Person,
                credentialSubject: { points: { $gt: 9 } },
              }
          - name: member
            query:
              {
                allowedIssuers: *issuers,
                context: *context,
                type: Person,
                credentialSubject: { member: { $eq: true } },
              }
  on-chain: { validFor: 1d, route: onChain, queries: *queries }
  off-chain: { validFor: 1d, route: offChain, queries: *queries }
