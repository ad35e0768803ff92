import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { type ProjectOptions, startProjectStack } from "../project.js";
import { untilStopped } from "../signals.js";
import { printable, seconds, withProgress } from "../terminal.js";
import { writeStory } from "./story.js";

/** Tells the story on a stack of its own. It throws unless every step holds. */
export async function demo(options: ProjectOptions): Promise<void> {
  await untilStopped(async (signal) => {
    const ports = { frontend: 0, rpc: 0, rollup: 0, wallet: 0 };
    const stack = await startProjectStack(options, { ports, signal, gateway: { port: 0 } });
    try {
      const story = await writeStory(stack);
      for (const [index, { title, waiting = "Working", run }] of story.entries()) {
        console.log(`\n${index + 1}. ${printable(title)}`);
        const start = performance.now();
        const outcome = await (process.stderr.isTTY ? withProgress(`   ${waiting}`, run) : run()).catch(
          (cause) => {
            throw new VeilgateError("DEMO_FAILED", `Step ${index + 1} did not hold. ${reasonOf(cause)}`, {
              cause,
            });
          },
        );
        console.log(`   ✓ ${printable(outcome)} (${seconds(performance.now() - start)})`);
      }
      console.log(`\nAll ${story.length} steps held. Neither the chain nor the dApp saw a birthday.`);
    } finally {
      await stack.stop();
    }
  });
}
