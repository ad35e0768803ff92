# yaml-language-server: $schema=node_modules/@veilgate/policy/veilgate.schema.json
# Who may use this dApp. `npx veilgate check` finds mistakes in this file.
name: Guestbook

policies:
  adult:
    # How long a proof counts. For over a day, add followCredential: true, and access ends with the credential.
    validFor: 1d
    queries:
      - subjectTitle: 18 or older
        # Who checks the proof: the gateway (offChain), iden3's contract (onChain) or the backend (machine).
        route: offChain
        query:
          # Whose credentials you trust. The local stack sets this to its development issuer.
          allowedIssuers: ["${VEILGATE_ISSUER_DID}"]
          # Pinned in contexts/, so it is never fetched.
          context: https://veilgate.example/contexts/kyc-age-v1.jsonld
          type: KYCAgeCredential
          credentialSubject:
            # The birthday itself stays in the wallet.
            birthday: { $minAge: 18 }
