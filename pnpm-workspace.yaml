packages:
  - packages/*
  - backend
  - frontend
  - on-chain-verification
  - server
  - issuer
  - e2e
  - bench

# One version of each library that crosses rooms.
catalog:
  "@deroll/app": 0.7.0
  "@iden3/js-crypto": 1.3.2
  "@iden3/js-iden3-core": 1.8.0
  "@iden3/js-jsonld-merklization": 1.7.2
  "@iden3/js-merkletree": 1.5.1
  "@0xpolygonid/js-sdk": 1.45.0
  "@types/express": ^5.0.0
  "@types/react": ^19.2.0
  express: ^5.1.0
  jose: ^6.1.0
  kysely: ~0.28.21
  lossless-json: ^4.3.3
  p-limit: ^7.2.0
  prom-client: ^15.1.3
  react: ^19.2.0
  viem: ^2.58.0
  zod: ^4.6.0

overrides:
  # web3-onboard pins a version that accepts no React later than 18.
  "@web3-onboard/react>use-sync-external-store": ^1.6.0

# No dependency runs an install script: these ship their binaries, or fall back on JavaScript.
ignoredBuiltDependencies:
  - "@foundry-rs/anvil"
  - "@foundry-rs/forge"
  - blake-hash
  - bufferutil
  - es5-ext
  - esbuild
  - keccak
  - sharp
  - utf-8-validate
updateNotifier: false
