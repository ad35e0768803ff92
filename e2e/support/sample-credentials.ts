import { createHash } from "node:crypto";
import { writeFile } from "node:fs/promises";
import path from "node:path";
import { XSD } from "@veilgate/protocol/internal/iden3";

export const SAMPLE_CONTEXT = "https://veilgate.example/contexts/samples.jsonld";

const VOCABULARY = "https://veilgate.example/vocabulary#";

/** Each field's datatype, and the text that every holder is issued. */
const fields = {
  count: ["integer", "42"],
  debt: ["integer", "-7"],
  serial: ["integer", "9007199254740993"],
  rank: ["positiveInteger", "3"],
  strikes: ["nonNegativeInteger", "0"],
  label: ["string", "Zoë & co ✓"],
  member: ["boolean", "true"],
  banned: ["boolean", "false"],
  score: ["double", "1.5"],
  since: ["dateTime", "2020-02-29T12:30:00Z"],
  born: ["dateTime", "1961-04-12T06:07:00Z"],
  "home.city": ["string", "Oslo"],
  // The keys of these two share their lowest 16 bits, so their paths are too long for V3's smaller form.
  deep215: ["integer", "1"],
  deep261: ["integer", "2"],
} as const;

type Field = keyof typeof fields;

/** A credential that is not merklized has room for four fields. */
const typeFields = {
  Merklized: Object.keys(fields) as Field[],
  Slotted: ["count", "label", "member", "since"],
  SlottedToo: ["debt", "score", "banned", "born"],
} satisfies Record<string, Field[]>;

export type SampleType = keyof typeof typeFields;

export function sampleFields(type: SampleType): Record<string, string> {
  return Object.fromEntries(typeFields[type].map((name) => [name, fields[name][1]]));
}

function defineField(name: string, datatype: string): [string, object] {
  const [term = name, inner] = name.split(".");
  const content = inner
    ? { "@context": Object.fromEntries([defineField(inner, datatype)]) }
    : { "@type": XSD + datatype };
  return [term, { "@id": VOCABULARY + term, ...content }];
}

function defineType([type, names]: [string, Field[]]): [string, object] {
  const terms: [string, unknown][] = names.map((name) => defineField(name, fields[name][0]));
  if (type === "Merklized") {
    // `nickname` is never issued.
    terms.push(defineField("nickname", "string"), ["@propagate", true]);
  } else {
    const slots = ["IndexA", "IndexB", "ValueA", "ValueB"].map((slot, at) => `slot${slot}=${names[at]}`);
    terms.push(["iden3_serialization", `iden3:v1:${slots.join("&")}`]);
  }
  return [type, { "@id": `${SAMPLE_CONTEXT}#${type}`, "@context": Object.fromEntries(terms) }];
}

/** Makes `folder` a folder of pinned contexts that holds the samples' one. */
export async function pinSampleContext(folder: string): Promise<void> {
  const types = Object.fromEntries(Object.entries(typeFields).map(defineType));
  const text = JSON.stringify({ "@context": [{ "@version": 1.1, id: "@id", type: "@type", ...types }] });
  const pin = { file: "samples.jsonld", sha256: createHash("sha256").update(text).digest("hex") };
  await writeFile(path.join(folder, pin.file), text);
  await writeFile(path.join(folder, "index.json"), JSON.stringify({ [SAMPLE_CONTEXT]: pin }));
}
