#!/usr/bin/env node
// Answers the two calls that Forge makes to a native solc, with the compiler from the lockfile.
const { text } = require("node:stream/consumers");

if (process.argv.includes("--version")) {
  console.log(`solc-js\nVersion: ${require("solc/package.json").version}`);
} else {
  text(process.stdin).then((input) => process.stdout.write(require("solc").compile(input)));
}
