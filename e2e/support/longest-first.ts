import { BaseSequencer, type TestSpecification } from "vitest/node";

/** The files that take longest, in that order. A new machine has no timings of its own to go by. */
const longest = [
  "own-project/tutorial.test.ts",
  "e2e/browser/widget.test.ts",
  "e2e/deploy/deploy.test.ts",
  "production/topology.test.ts",
  "e2e/demo.test.ts",
  "e2e/rehearsal/rehearsal.test.ts",
  "e2e/year/year.test.ts",
  "e2e/gateway/both-databases.test.ts",
  "e2e/issuer/both-databases.test.ts",
  "e2e/gateway/operation.test.ts",
  "e2e/browser/admin.test.ts",
  "e2e/issuer/recovery.test.ts",
  "e2e/differential.test.ts",
  "e2e/riscv/backend.test.ts",
  "e2e/differential-real.test.ts",
  "e2e/gateway/command.test.ts",
  "e2e/command.test.ts",
  "e2e/admission-real.test.ts",
  "pool/pool.test.ts",
  "simulator/conformance.test.ts",
];

/** Starts long files first, so that the workers end together. Projects stay whole, since a worker serves only one. */
export class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rankOf = ({ moduleId }: TestSpecification): number => {
      const index = longest.findIndex((name) => moduleId.endsWith(`/${name}`));
      return index < 0 ? longest.length : index;
    };
    return (await super.sort(files)).sort(
      (a, b) => a.project.name.localeCompare(b.project.name) || rankOf(a) - rankOf(b),
    );
  }
}
