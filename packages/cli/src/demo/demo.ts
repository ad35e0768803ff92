import { startProjectStack } from "@veilgate/devnet/internal/project-stack";
import { readGuardRules } from "@veilgate/policy/internal";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { projectRoot } from "../folders.js";
import { readProjectSettings } from "../project-settings.js";
import { untilStopped } from "../signals.js";
import { readStackOptions, type StackFlags } from "../stack-options.js";
import { printable, seconds, withProgress } from "../terminal.js";
import { namedAction } from "./action.js";
import { writeStory } from "./story.js";

/** Tells the story on a stack of its own. It throws unless every step holds. */
export async function demo(options: StackFlags): Promise<void> {
  const action = namedAction(readProjectSettings(projectRoot()).demo);
  await untilStopped(async (signal) => {
    const ports = { frontend: 0, rpc: 0, rollup: 0, wallet: 0, gateway: 0, issuer: 0 };
    // The story opens no page, so it needs no Vite.
    const settings = { ...(await readStackOptions(options)), vitePage: undefined, ports, signal };
    // The story's people must not reach the user's own check, which may be paid for.
    settings.env = { ...settings.env, VEILGATE_CHECK_URL: undefined };
    let stack = await startProjectStack(settings);
    try {
      const rules = await readGuardRules(settings.policyFile);
      const story = await writeStory(stack, { named: action, rules }, async (policy) => {
        await stack.stop();
        // A followed credential takes V3 proofs, which are simulated in any case.
        stack = await startProjectStack({ ...settings, policy, simulate: true, onProgress: () => {} });
        return stack;
      });
      for (const [index, { title, waiting = "Working", run }] of story.entries()) {
        console.log(`\n${index + 1}. ${printable(title)}`);
        const start = performance.now();
        const outcome = await (process.stderr.isTTY ? withProgress(`   ${waiting}`, run) : run()).catch(
          (cause) => {
            throw new VeilgateError("DEMO_FAILED", `Step ${index + 1} did not hold. ${reasonOf(cause)}`, {
              cause,
              hint: cause instanceof VeilgateError ? cause.hint : undefined,
            });
          },
        );
        console.log(`   ✓ ${printable(outcome)} (${seconds(performance.now() - start)})`);
      }
      console.log(`\nAll ${story.length} steps held. Neither the chain nor the dApp saw a birthday.`);
      if (options.simulate) console.log("Every proof was simulated, under development keys.");
    } finally {
      await stack.stop();
    }
  });
}
