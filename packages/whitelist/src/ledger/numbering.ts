/** Numbers the few texts that many rows repeat, from 1. All come from the gate's owner, so they stay few. */
export class Numbering<Text extends string = string> {
  readonly #numbers = new Map<Text, number>();
  readonly #texts: Text[] = [];

  /** In the order of their numbers. */
  get texts(): readonly Text[] {
    return this.#texts;
  }

  /** 0 for a text that has no number. */
  find(text: Text): number {
    return this.#numbers.get(text) ?? 0;
  }

  open(text: Text): number {
    const number = this.#numbers.get(text) ?? this.#texts.push(text);
    this.#numbers.set(text, number);
    return number;
  }

  /** Undefined for 0. */
  textOf(number: number): Text | undefined {
    return this.#texts[number - 1];
  }
}
