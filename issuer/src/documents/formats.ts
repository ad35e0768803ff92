import { iso31661 } from "iso-3166/1.js";

/** A test of a field's value. It takes text, since a schema may hold an integer as a number or in quotes. */
export interface Format {
  /** The words that follow the field's name in a refusal. */
  rule: string;
  fits(text: string): boolean;
}

const numericCodes = new Set(iso31661.map(({ numeric }) => String(Number(numeric))));
const letterCodes = new Set(iso31661.map(({ alpha2 }) => alpha2));
const POSITIVE = /^[1-9]\d*$/;

/** `$minAge` compares numbers, so it would take a child's 15062019 for a day in the year 1506. */
export const dateInteger: Format = {
  rule: "must be a real date from 1900 on, written YYYYMMDD as in 20010315",
  fits(text) {
    const iso = text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
    // Date would take 30 February for a day in March.
    return iso !== text && iso >= "1900" && new Date(iso).toJSON()?.startsWith(iso) === true;
  },
};

export const countryNumber: Format = {
  rule: "must be a country's number in ISO 3166-1, as in 840",
  fits: (text) => numericCodes.has(text),
};

export const countryLetters: Format = {
  rule: "must be a country's two letters in ISO 3166-1, as in GB",
  // Kosovo has no assigned code, and registers use this one.
  fits: (text) => letterCodes.has(text) || text === "XK",
};

/** The formats that Privado's schemas have beside those of JSON Schema, and `yyyymmdd`, which is ours. */
export const addedFormats = new Map<string, Format>([
  ["positive-integer", { rule: "must be a whole number above 0", fits: (text) => POSITIVE.test(text) }],
  [
    "non-negative-integer",
    { rule: "must be a whole number, 0 or above", fits: (text) => text === "0" || POSITIVE.test(text) },
  ],
  [
    "positive-integer-eth-address",
    {
      rule: "must be an Ethereum address, written as a decimal number",
      fits: (text) => POSITIVE.test(text) && BigInt(text) < 2n ** 160n,
    },
  ],
  ["iso-3166-1-numeric", countryNumber],
  ["yyyymmdd", dateInteger],
]);
