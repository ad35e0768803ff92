import type { Finding, Login } from "./messages.js";
import type { Thread } from "./thread.js";

export interface SchedulerLimits {
  size: number;
  maxBatch: number;
  maxQueue: number;
  timeoutMs: number;
}

/** A finding, or why there is none. */
export type Outcome = Finding | "busy" | "lost" | "uncopyable";

interface Job {
  login: Login;
  queuedAt: number;
  isRetry: boolean;
  settle(outcome: Outcome): void;
}

/** Hands waiting logins to idle workers. It never holds one back in the hope of company. */
export class Scheduler {
  readonly counts = { batches: 0, batchedLogins: 0, retries: 0 };
  readonly #limits: SchedulerLimits;
  readonly #spawn: () => Thread;
  readonly #waiting: Job[] = [];
  readonly #retries: Job[] = [];
  readonly #idle: Thread[];
  #isDispatchDue = false;

  constructor(limits: SchedulerLimits, spawn: () => Thread) {
    this.#limits = limits;
    this.#spawn = spawn;
    this.#idle = Array.from({ length: limits.size }, spawn);
  }

  get queued(): number {
    return this.#waiting.length + this.#retries.length;
  }

  get busyWorkers(): number {
    return this.#limits.size - this.#idle.length;
  }

  async start(): Promise<void> {
    await Promise.all(this.#idle.map((thread) => thread.ready));
  }

  /** For when every login has its outcome. */
  async stop(): Promise<void> {
    await Promise.all(this.#idle.map((thread) => thread.stop()));
  }

  submit(login: Login): Promise<Outcome> {
    return new Promise((settle) => {
      if (this.#waiting.length >= this.#limits.maxQueue) this.#dispatch();
      if (this.#waiting.length >= this.#limits.maxQueue) return settle("busy");
      this.#waiting.push({ login, queuedAt: performance.now(), isRetry: false, settle });
      if (this.#isDispatchDue || this.#idle.length === 0) return;
      // Logins that arrive in the same turn of the event loop go together.
      this.#isDispatchDue = true;
      setImmediate(() => {
        this.#isDispatchDue = false;
        this.#dispatch();
      });
    });
  }

  #dispatch(): void {
    const { maxBatch, timeoutMs } = this.#limits;
    const oldest = performance.now() - timeoutMs;
    while (this.#waiting[0] && this.#waiting[0].queuedAt < oldest) this.#waiting.shift()?.settle("busy");
    while (this.queued > 0) {
      const share = Math.min(maxBatch, Math.ceil(this.#waiting.length / this.#idle.length));
      // The last to have worked, whose code is the best compiled.
      const thread = this.#idle.pop();
      if (!thread) return;
      // A retry goes alone, in case it is what ended its worker.
      const jobs = this.#retries.length > 0 ? this.#retries.splice(0, 1) : this.#waiting.splice(0, share);
      void this.#run(thread, jobs);
    }
  }

  async #run(last: Thread, jobs: Job[]): Promise<void> {
    let thread = last;
    try {
      // Replaced only when there is work, so that a worker which can't start is not restarted for ever.
      if (!thread.isAlive) thread = this.#spawn();
      const logins = jobs.map(({ login }) => login);
      const findings = await thread.run(logins, this.#limits.timeoutMs);
      this.counts.batches++;
      this.counts.batchedLogins += jobs.length;
      for (const [index, job] of jobs.entries()) job.settle(findings[index] ?? "lost");
    } catch {
      const outcome = thread.isAlive ? "uncopyable" : "lost";
      for (const job of jobs) this.#retry(job, outcome);
    }
    this.#idle.push(thread);
    this.#dispatch();
  }

  #retry(job: Job, otherwise: Outcome): void {
    if (job.isRetry) {
      job.settle(otherwise);
      return;
    }
    this.counts.retries++;
    this.#retries.push({ ...job, isRetry: true });
  }
}
