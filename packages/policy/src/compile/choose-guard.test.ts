import { expect, test, vi } from "vitest";
import { chooseGuard } from "./choose-guard.js";

const adult = { name: "adult", queries: [{ circuitId: "credentialAtomicQuerySigV2" }] };
const named = { name: "named", queries: [{ circuitId: "credentialAtomicQuerySigV2OnChain" }] };

test("a second policy doesn't change the one that was named", () => {
  const onWarning = vi.fn();
  expect(chooseGuard({ policies: [adult] }, { mustName: true, onWarning })).toBe("adult");
  expect(chooseGuard({ policies: [adult, named] }, { policy: "adult", onWarning })).toBe("adult");
  expect(onWarning).not.toHaveBeenCalled();
  expect(() => chooseGuard({ policies: [named] }, { policy: "adult" })).toThrow(/no policy named "adult"/);
});

test("among several, a dApp of one's own must name it, and any other choice is told", () => {
  const project = { policies: [adult, named] };
  expect(() => chooseGuard(project, { mustName: true })).toThrow(/adult, named, and nothing says which/);
  const onWarning = vi.fn();
  expect(chooseGuard(project, { onWarning })).toBe("named");
  expect(onWarning).toHaveBeenCalledWith(expect.stringContaining("It will be named."));
});
