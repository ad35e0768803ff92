import path from "node:path";
import { openContexts } from "@veilgate/policy";
import { checkPinnedSchemas, draftType, pinDrafts, pinEdits } from "@veilgate/policy/internal/schemas";
import { VeilgateError } from "@veilgate/protocol";
import { whyUnfetchable } from "./doctor/check-contexts.js";
import { projectRoot } from "./folders.js";
import { printable, progress } from "./terminal.js";

/** Nobody serves this domain, so such a type works only where its files are pinned. */
const UNHOSTED = "https://veilgate.example/contexts";

/** Writes the context and the JSON Schema of a new type of credential, and pins them. */
export async function newSchema(type: string, fields: string[], { baseUrl = UNHOSTED }): Promise<void> {
  const folder = contextsFolder();
  const { context, schema } = draftType(type, fields, baseUrl);
  await pinDrafts(folder, [context, schema]);
  const why = whyUnfetchable(context.url);
  const hosting = why
    ? `That URL ${why}, so the type works only on the local stack. For real wallets, delete the two files, and run this again with a public --base-url.`
    : "Wallets download the context, so serve both files at those URLs. Your issuer serves them under /documents.";
  const lines = [
    "Wrote and pinned:",
    ...[context, schema].map(({ file, url }) => `  ${path.join(folder, file)}, as ${url}`),
    "\nTo ask for this credential, give a policy's query:",
    `  context: ${context.url}`,
    `  type: ${type}`,
    `\n${hosting}`,
  ];
  console.log(printable(lines.join("\n")));
}

/** Pins again the files that were edited, and then fetches and pins each of `urls`. */
export async function pinSchemas(urls: string[]): Promise<void> {
  const folder = contextsFolder();
  const say = (line: string): void => console.log(printable(line));
  const edits = await pinEdits(folder);
  for (const { file, url } of edits) say(`Pinned ${path.join(folder, file)} again, as ${url}`);
  if (edits.length > 0) {
    say(
      "Restart what reads these files, and replace any hosted copy. If a field's @id or @type has changed, earlier credentials no longer prove it.",
    );
  }

  const contexts = await openContexts({ folder, onFetch: (url) => progress(`Fetching ${url}`) });
  for (const url of urls) {
    const context = Object(await contexts.load(url)).$metadata?.uris?.jsonLdContext;
    say(`${url} is pinned.`);
    if (typeof context !== "string") continue;
    await contexts.load(context);
    say(`So is its context, ${context}`);
  }
  const { length } = contexts.urls();
  if (length === 0) {
    throw new VeilgateError("CONTEXT_UNAVAILABLE", `Nothing is pinned in ${path.resolve(folder)}.`, {
      hint: 'Go to your project\'s folder, or write a type with "veilgate schema new".',
    });
  }
  if (edits.length + urls.length === 0) say(`None of the ${length} pinned files has changed.`);
  for (const { code, message } of await checkPinnedSchemas(folder)) say(`warning ${code}: ${message}`);
}

function contextsFolder(): string {
  return path.relative(process.cwd(), path.join(projectRoot(), "contexts")) || ".";
}
