import { VeilgateError } from "@veilgate/protocol";
import { decodeText } from "@veilgate/protocol/internal/text";
import {
  type Alias,
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  type Node,
  type Pair,
  parseDocument,
  visit,
  type YAMLError,
  type YAMLMap,
} from "yaml";
import { limits } from "../limits.js";
import { findPasteMark, PASTE_HINT } from "./paste-marks.js";
import { indentPastedJson } from "./pasted-json.js";
import { type Key, Place } from "./place.js";
import { checkPolicySize } from "./policy-file.js";
import { substituteVariables, type Variables } from "./variables.js";
import { checkYamlSize } from "./yaml-size.js";

const MAX_VALUES = 100_000;
const MAX_CHARACTERS = 8 << 20;

const QUOTE_HINT = 'Put quotes around "*", "${VARIABLE}" and any text with a colon in it.';
const syntaxHints: Partial<Record<YAMLError["code"], string>> = {
  TAB_AS_INDENT: "Indent with spaces.",
  MULTIPLE_DOCS: "Remove the --- line, and put every policy under one policies key.",
};

export interface ParsedYaml {
  /** Plain data, with integers as bigints, dates as text and variables filled in. */
  value: unknown;
  root: Place;
}

/** Parses YAML, and so JSON. With no `variables`, each `${NAME}` is left as it is written. */
export function parseYaml(text: string, variables: Variables | undefined): ParsedYaml {
  checkPolicySize(Buffer.byteLength(text));
  const lineCounter = new LineCounter();
  const source = indentPastedJson(decodeText(text).replace(/\r\n?/g, "\n"));
  checkYamlSize(source);
  const document = parseDocument(source, {
    lineCounter,
    // Named, so that no directive brings back YAML 1.1, in which the country NO is false.
    schema: "core",
    resolveKnownTags: false,
    intAsBigInt: true,
    stringKeys: true,
    prettyErrors: false,
    // The library's check takes quadratic time. `toPlainData` has its own.
    uniqueKeys: false,
  });
  const lineAt = (offset: number): number => Math.max(1, lineCounter.linePos(offset).line);
  const problem = document.errors[0] ?? document.warnings.find(({ code }) => code === "TAG_RESOLVE_FAILED");
  if (problem) throw syntaxError(problem, source, lineAt(problem.pos[0]));

  const targets = findAliasTargets(document);
  const root = new Place((path) => lineAt(offsetOf(document.contents, path, targets)));
  return { value: toPlainData(document.contents, root, targets, variables), root };
}

function syntaxError(problem: YAMLError, source: string, line: number): VeilgateError {
  const mark = findPasteMark(source.split("\n")[line - 1] ?? "");
  if (mark) return new VeilgateError("POLICY_INVALID", `This line has ${mark}.`, { line, hint: PASTE_HINT });
  const reason = problem.code === "MULTIPLE_DOCS" ? "it holds more than one document" : problem.message;
  return new VeilgateError("POLICY_INVALID", `The policy file is not valid YAML or JSON: ${reason}.`, {
    line,
    hint: syntaxHints[problem.code] ?? `Check the indentation and brackets. ${QUOTE_HINT}`,
    cause: problem,
  });
}

type AliasTargets = Map<Alias, Node | undefined>;

function findAliasTargets(document: Document): AliasTargets {
  const anchors = new Map<string, Node>();
  const targets: AliasTargets = new Map();
  visit(document, {
    Node(_, node) {
      if (isAlias(node)) targets.set(node, anchors.get(node.source));
      else if (node.anchor) anchors.set(node.anchor, node);
    },
  });
  return targets;
}

/** Where `path` starts in the text; or, if it isn't there, the nearest thing that should hold it. */
function offsetOf(contents: unknown, path: readonly Key[], targets: AliasTargets): number {
  let node = contents;
  let offset = isNode(node) ? (node.range?.[0] ?? 0) : 0;
  for (const key of path) {
    if (isAlias(node)) node = targets.get(node);
    const pair = isMap(node) ? pairsOf(node).get(key) : undefined;
    const start = isSeq(node) ? node.items[Number(key)] : pair?.key;
    if (!isNode(start)) break;
    offset = start.range?.[0] ?? offset;
    node = pair ? pair.value : start;
  }
  return offset;
}

const pairsByKey = new WeakMap<YAMLMap, Map<Key, Pair>>();

/** Every key of a large mapping may be at fault, so its pairs are indexed once. Of two equal keys, the last counts. */
function pairsOf(map: YAMLMap): Map<Key, Pair> {
  const pairs = pairsByKey.get(map) ?? new Map(map.items.map((pair) => [keyText(pair.key), pair]));
  pairsByKey.set(map, pairs);
  return pairs;
}

function keyText(key: unknown): string {
  return isScalar(key) ? String(key.value) : "";
}

function checkPasteMarks(node: unknown, place: Place): void {
  const mark = isScalar(node) && node.type === "PLAIN" && findPasteMark(node.source ?? "");
  if (mark) throw place.error(`This line has ${mark}.`, PASTE_HINT);
}

/** Expands aliases within a budget, so that a small file can't become a huge or endless value. */
function toPlainData(
  contents: unknown,
  root: Place,
  targets: AliasTargets,
  variables: Variables | undefined,
): unknown {
  let values = 0;
  let characters = 0;

  function convert(node: unknown, place: Place): unknown {
    values += 1;
    if (isScalar(node)) characters += node.source?.length ?? 0;
    if (values > MAX_VALUES || characters > MAX_CHARACTERS || place.path.length > limits.depth) {
      throw place.error(
        "The policy file is too large or too deep, once its aliases are expanded.",
        "Look for aliases that repeat other aliases, or themselves.",
      );
    }
    if (isAlias(node)) {
      const target = targets.get(node);
      if (!target) throw place.error(`The alias *${node.source} has no anchor before it.`, QUOTE_HINT);
      return convert(target, place);
    }
    if (isSeq(node)) return node.items.map((item, index) => convert(item, place.at(index)));
    if (isMap(node)) {
      const entries = new Map<string, unknown>();
      for (const pair of node.items) {
        const key = keyText(pair.key);
        const here = place.at(key);
        checkPasteMarks(pair.key, here);
        if (entries.has(key)) throw here.error(`The key ${key} is there twice.`, "Remove or rename one.");
        // zod drops this key in silence, and a policy or a condition would go with it.
        if (key === "__proto__") throw here.error("__proto__ can't be a key.", "Choose another name.");
        entries.set(key, convert(pair.value, here));
      }
      return Object.fromEntries(entries);
    }
    checkPasteMarks(node, place);
    const value = isScalar(node) ? node.value : null;
    return variables && typeof value === "string" ? substituteVariables(value, variables, place) : value;
  }

  return convert(contents, root);
}
