import { useEffect, useState } from "react";
import type { Answers, BodyOf, OperationName } from "../../../src/operations.js";
import { call, changeCount, type Problem, problemOf } from "./api.js";
import { useStore } from "./store.js";

export interface Asked<Answer> {
  /** While the same question is asked again, this is the last answer to it. */
  answer?: Answer | undefined;
  problem?: Problem | undefined;
  isLoading: boolean;
  reload(): void;
}

/** Asks the command, and again whenever the body changes or a change is made. */
export function useAnswer<Name extends OperationName>(name: Name, body: BodyOf<Name>): Asked<Answers[Name]> {
  const [reloads, setReloads] = useState(0);
  const [last, setLast] = useState<{
    question: string;
    round: number;
    answer?: Answers[Name];
    problem?: Problem;
  }>();
  const question = JSON.stringify([name, body]);
  const round = useStore(changeCount) + reloads;
  useEffect(() => {
    const left = new AbortController();
    const [asked, askedBody]: [Name, BodyOf<Name>] = JSON.parse(question);
    call(asked, askedBody, left.signal)
      .then(
        (answer) => ({ answer }),
        (thrown) => ({ problem: problemOf(thrown) }),
      )
      .then((result) => left.signal.aborted || setLast({ question, round, ...result }));
    return () => left.abort();
  }, [question, round]);
  const own = last?.question === question ? last : undefined;
  const isLoading = own?.round !== round;
  return {
    answer: own?.answer,
    problem: isLoading ? undefined : own?.problem,
    isLoading,
    reload: () => setReloads(reloads + 1),
  };
}

export interface Task {
  isBusy: boolean;
  problem?: Problem | undefined;
  /** Does nothing while the last work still runs. */
  run(work: () => Promise<unknown>): void;
}

export function useTask(): Task {
  const [state, setState] = useState<Omit<Task, "run">>({ isBusy: false });
  return {
    ...state,
    run(work): void {
      if (state.isBusy) return;
      setState({ isBusy: true });
      work().then(
        () => setState({ isBusy: false }),
        (thrown) => setState({ isBusy: false, problem: problemOf(thrown) }),
      );
    },
  };
}
