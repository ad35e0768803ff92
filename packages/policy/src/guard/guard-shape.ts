import { z } from "zod";
import { flag } from "../read/entry-shape.js";
import { readInteger } from "../read/scalars.js";
import { type Form, mapping, readAs } from "../read/shape.js";

/** Each rule's value is read by hand, since a union would blame all of its forms at once. */
const rules = z.record(z.string(), z.unknown());

export const jsonRulesSchema = mapping({
  field: z.string(),
  values: rules.refine((values) => Object.keys(values).length > 0),
});

export const guardSchema = mapping({
  calls: rules.optional(),
  json: jsonRulesSchema.optional(),
  deposits: z.unknown().optional(),
  otherwise: z.unknown().optional(),
  holdBannedDeposits: flag.optional(),
  addressRelay: flag.optional(),
  savesState: flag.optional(),
  maxBytes: readAs(readInteger, z.bigint().min(1n).max(BigInt(Number.MAX_SAFE_INTEGER))).optional(),
});

export const guardForm: Form = {
  name: "guard",
  expectations: {
    guard: ["a mapping", "Give it rules: calls, json, deposits or otherwise."],
    calls: [
      "a mapping of signatures to policies",
      'Write, with no dash: "function vote(uint8 choice)": adult',
    ],
    json: ["a mapping", "It has a field, and values."],
    field: ["text", "Name the key that tells your JSON payloads apart, such as action."],
    values: ["a mapping of the field's values to policies", "Write, with no dash: vote: adult"],
    holdBannedDeposits: ["true or false", "Leave it out, and a banned person's deposit is refunded."],
    addressRelay: ["true or false", "Only a backend on Rollups v1.5 needs it."],
    savesState: ["true or false", "Leave it out, and an upgrade carries only the whitelist."],
    maxBytes: ["a whole number of bytes", "Leave it out, and the whitelist may take 64 MiB."],
  },
};
