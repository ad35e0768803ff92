import { type ErrorCode, VeilgateError } from "@veilgate/protocol";

export type Key = string | number;

/** A place in a policy file or a request, which errors point at. */
export class Place {
  constructor(
    private readonly lineOf: (path: readonly Key[]) => number | undefined,
    readonly path: readonly Key[] = [],
  ) {}

  at(...keys: Key[]): Place {
    return new Place(this.lineOf, [...this.path, ...keys]);
  }

  /** Such as `policies.adult.queries[0].circuitId`. */
  get field(): string | undefined {
    const steps = this.path.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`));
    return steps.length === 0 ? undefined : steps.join("").replace(/^\./, "");
  }

  get line(): number | undefined {
    return this.lineOf(this.path);
  }

  error(message: string, hint: string, code: ErrorCode = "POLICY_INVALID"): VeilgateError {
    return new VeilgateError(code, message, { field: this.field, line: this.line, hint });
  }

  /** Runs code that knows nothing of the file, and points its refusal here. */
  async blame<Result>(run: () => Result | Promise<Result>): Promise<Result> {
    try {
      return await run();
    } catch (error) {
      if (!(error instanceof VeilgateError)) throw error;
      const { code, message, hint, cause } = error;
      throw new VeilgateError(code, message, { field: this.field, line: this.line, hint, cause });
    }
  }
}
