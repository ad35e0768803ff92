import { VeilgateError } from "@veilgate/protocol";

export interface RunningService {
  stop(): Promise<void>;
}

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** Runs a service until a signal, and gives the process's exit code. A second signal ends it at once. */
export async function runService(start: () => Promise<RunningService>): Promise<number> {
  const signalled = new Promise<void>((resolve) => {
    const onSignal = (): void => {
      for (const signal of SIGNALS) process.off(signal, onSignal);
      resolve();
    };
    for (const signal of SIGNALS) process.on(signal, onSignal);
  });
  try {
    const service = await start();
    await signalled;
    await service.stop();
    return 0;
  } catch (error) {
    if (!(error instanceof VeilgateError)) throw error;
    const { code, message, hint, file, line } = error;
    const place = line === undefined ? "" : `${file}, line ${line}: `;
    console.error(`Error (${code}): ${place}${message}${hint ? `\n${hint}` : ""}`);
    return 1;
  }
}
