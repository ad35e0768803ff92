import { VeilgateError } from "../errors.js";

/** The part of a zod schema that is used here, so that this file loads no zod. */
export interface RequestSchema<Shape> {
  safeParse(
    value: unknown,
  ):
    | { success: true; data: Shape }
    | { success: false; error: { issues: { path: PropertyKey[]; message: string }[] } };
}

/** Checks what a caller sent. The error names the first field at fault. */
export function parseRequest<Shape>(
  schema: RequestSchema<Shape>,
  value: unknown,
  what = "The request",
): Shape {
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
