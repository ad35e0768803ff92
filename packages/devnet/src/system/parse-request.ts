import { VeilgateError } from "@veilgate/protocol";
import type { ZodType } from "zod";

/** Checks what a caller sent. The error names the first field at fault. */
export function parseRequest<Shape>(schema: ZodType<Shape>, value: unknown, what = "The request"): Shape {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const field = issue?.path.join(".") || undefined;
  throw new VeilgateError(
    "REQUEST_INVALID",
    `${what} is wrong${field ? ` at ${field}` : ""}: ${issue?.message}.`,
    {
      field,
    },
  );
}
