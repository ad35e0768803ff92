import { expect, test } from "vitest";
import { inPlainWords } from "./wording.js";

const fields = [{ name: "documentType" }, { name: "name", title: "Full name" }];

test.each([
  [
    "credentialSubject.name must NOT have more than 200 characters.",
    "Full name can have at most 200 characters.",
  ],
  ["credentialSubject.documentType must be >= 1.", "Document type must be at least 1."],
  [
    'credentialSubject.name must be equal to one of the allowed values. They are ["a","b"].',
    'Full name must be one of "a","b".',
  ],
  ["documentType must be a whole number.", "Document type must be a whole number."],
  ["No enrolment is waiting for this form.", "No enrolment is waiting for this form."],
])("a form says %j in plain words", (message, plain) => {
  expect(inPlainWords(message, fields)).toBe(plain);
});
