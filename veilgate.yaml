# yaml-language-server: $schema=packages/policy/veilgate.schema.json
# Who may use this dApp. The wallet's request, the on-chain request and the backend's rules all come
# from this file. docs/policies.md describes every key.
name: Document signing

policies:
  adult:
    # How long a proof counts, from the time it was made: 90d, 12h, 30m or 45s.
    validFor: 1d
    # A person must prove every query. One from Privado's query builder can be pasted in as it is.
    queries:
      - subjectTitle: 18 or older
        circuitId: credentialAtomicQuerySigV2OnChain
        query:
          # Whose credentials you trust. The local stack sets this variable to its own issuer.
          allowedIssuers: ["${VEILGATE_ISSUER_DID}"]
          # Pinned in contexts/, so it is never fetched.
          context: https://veilgate.example/contexts/kyc-age-v1.jsonld
          type: KYCAgeCredential
          credentialSubject:
            # Becomes a cut-off date. The birthday itself stays in the wallet.
            birthday: { $minAge: 18 }

  # The same, proved to the gateway: it gives a web app a JWT, and the gate a pass. Proving costs no gas.
  sign-in:
    validFor: 1d
    queries:
      - subjectTitle: 18 or older
        circuitId: credentialAtomicQuerySigV2
        query:
          allowedIssuers: ["${VEILGATE_ISSUER_DID}"]
          context: https://veilgate.example/contexts/kyc-age-v1.jsonld
          type: KYCAgeCredential
          credentialSubject:
            birthday: { $minAge: 18 }

  # Both routes at once, from two credentials. To try it: npm start -- --guard signer
  signer:
    validFor: 1d
    queries:
      - subjectTitle: 18 or older
        circuitId: credentialAtomicQuerySigV2OnChain
        query:
          allowedIssuers: ["${VEILGATE_ISSUER_DID}"]
          context: https://veilgate.example/contexts/kyc-age-v1.jsonld
          type: KYCAgeCredential
          credentialSubject:
            birthday: { $minAge: 18 }
      - subjectTitle: Passed AML screening
        circuitId: credentialAtomicQuerySigV2
        query:
          allowedIssuers: ["${VEILGATE_ISSUER_DID}"]
          context: https://veilgate.example/contexts/kyc-aml-v1.jsonld
          type: KYCAMLCredential
          credentialSubject:
            status: { $eq: passed }
      - subjectTitle: Your name
        circuitId: credentialAtomicQuerySigV2
        query:
          allowedIssuers: ["${VEILGATE_ISSUER_DID}"]
          context: https://veilgate.example/contexts/kyc-aml-v1.jsonld
          type: KYCAMLCredential
          credentialSubject:
            # No condition: the gateway is told the value.
            name: {}

  # The first again, verified by the backend: one transaction, at a fraction of the gas. npm start -- --guard adult-machine
  adult-machine:
    validFor: 1d
    route: machine
    queries:
      - subjectTitle: 18 or older
        query:
          allowedIssuers: ["${VEILGATE_ISSUER_DID}"]
          context: https://veilgate.example/contexts/kyc-age-v1.jsonld
          type: KYCAgeCredential
          credentialSubject:
            birthday: { $minAge: 18 }

  # Access ends with the credential, so it can last longer. npm start -- --guard member
  member:
    validFor: 90d
    # The gateway also learns the credential's revocation nonce and expiry, and watches the issuer.
    followCredential: true
    queries:
      - subjectTitle: 18 or older
        route: offChain
        query:
          allowedIssuers: ["${VEILGATE_ISSUER_DID}"]
          context: https://veilgate.example/contexts/kyc-age-v1.jsonld
          type: KYCAgeCredential
          credentialSubject:
            birthday: { $minAge: 18 }
