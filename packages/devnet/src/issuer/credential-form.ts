import { z } from "zod";
import type { IssuableType } from "./credential-types.js";

const subjectRules = z.object({
  properties: z.object({ credentialSubject: z.object({ properties: z.record(z.string(), z.unknown()) }) }),
});
const fieldRules = z
  .object({
    title: z.string().optional().catch(undefined),
    description: z.string().optional().catch(undefined),
    enum: z.array(z.string()).optional().catch(undefined),
  })
  .catch({});

/** A type as the development wallet's forms need it: each field with its JSON Schema's words and choices. */
export function describeForm({ type, context, fields, schema }: IssuableType): object {
  const rules = subjectRules.safeParse(schema).data?.properties.credentialSubject.properties;
  const described = fields.map((field) => {
    const { title, description, enum: choices } = fieldRules.parse(rules?.[field.name]);
    return { ...field, title, description, choices };
  });
  return { type, context, fields: described };
}
