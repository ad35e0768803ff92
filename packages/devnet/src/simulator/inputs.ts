import { FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import { demand } from "./rules.js";

/** A circuit's inputs by name, each flattened and reduced as a witness calculator does. */
export class Inputs {
  readonly #values = new Map<string, bigint[]>();
  readonly #unread: Set<string>;

  constructor(json: unknown) {
    demand(typeof json === "object" && json !== null && !Array.isArray(json), "the inputs are a JSON object");
    for (const [name, value] of Object.entries(json)) {
      const numbers = [value].flat(2).map((each: unknown) => toField(each, name));
      this.#values.set(name, numbers);
    }
    this.#unread = new Set(this.#values.keys());
  }

  names(): string[] {
    return [...this.#values.keys()];
  }

  list(name: string, length: number): bigint[] {
    const values = this.#values.get(name);
    demand(
      values?.length === length,
      `the input ${name} has ${length === 1 ? "1 number" : `${length} numbers`}`,
    );
    this.#unread.delete(name);
    return values;
  }

  one(name: string): bigint {
    return this.list(name, 1)[0] ?? 0n;
  }

  /** One query's share of inputs that each hold a row for every query. */
  row(index: number, rows: number): InputReader {
    const list = (name: string, length: number): bigint[] =>
      this.list(name, length * rows).slice(index * length, (index + 1) * length);
    return { list, one: (name) => list(name, 1)[0] ?? 0n };
  }

  /** A real prover refuses an input that its circuit lacks. */
  demandAllRead(): void {
    const [stray] = this.#unread;
    demand(stray === undefined, `the circuit has an input named ${stray}`);
  }
}

export type InputReader = Pick<Inputs, "one" | "list">;

function toField(value: unknown, name: string): bigint {
  const isInteger = typeof value === "string" ? /^-?\d{1,200}$/.test(value) : Number.isSafeInteger(value);
  demand(isInteger, `the input ${name} holds whole numbers`);
  return ((BigInt(String(value)) % FIELD_ORDER) + FIELD_ORDER) % FIELD_ORDER;
}
