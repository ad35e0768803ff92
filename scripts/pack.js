// Writes each public package as a tarball, into the folder that is named or else dist-packages/.
import path from "node:path";
import { packagesFolder, packPackages } from "./pack-packages.js";

const destination = path.resolve(process.argv[2] ?? packagesFolder);
console.error(`Packed ${await packPackages(destination)} packages into ${destination}`);
