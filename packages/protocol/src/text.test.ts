import { expect, test } from "vitest";
import { decodeText, findEncodingFault } from "./text.js";

const TEXT = '{"name": "Volljährig ✓ \ufffd"}\r\n';
const utf16 = (text: string) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16LE with a mark", utf16(`\ufeff${TEXT}`)],
  ["UTF-16BE with a mark", utf16(`\ufeff${TEXT}`).swap16()],
  ["UTF-16LE", utf16(TEXT)],
  ["UTF-16BE", utf16(TEXT).swap16()],
])("reads %s", (_, bytes) => {
  expect(decodeText(bytes)).toBe(TEXT);
  expect(findEncodingFault(bytes)).toBeUndefined();
});

test("drops the mark that Node leaves in a string", () => {
  expect(decodeText(`\ufeff${TEXT}`)).toBe(TEXT);
});

test("names the encoding and the line of bytes that are not valid", () => {
  expect(findEncodingFault(Buffer.from("a\nä", "latin1"))).toEqual({ encoding: "UTF-8", line: 2 });
  expect(findEncodingFault(utf16("\ufeffa\nb\nc").subarray(0, -1))).toEqual({
    encoding: "UTF-16LE",
    line: 3,
  });
});
