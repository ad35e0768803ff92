import type { ReactNode } from "react";
import { signIn } from "../data/api.js";
import { useTask } from "../data/hooks.js";
import { Field } from "../parts/controls.js";
import { Failure } from "../parts/notices.js";

export function SignIn(): ReactNode {
  const task = useTask();
  return (
    <main className="sign-in">
      <form
        className="card stack"
        onSubmit={(event) => {
          event.preventDefault();
          const code = String(new FormData(event.currentTarget).get("code"));
          task.run(() => signIn(code));
        }}
      >
        <img src="/icon.svg" alt="" />
        <h1>Veilgate admin</h1>
        <p className="muted">
          Enter the code from the terminal in which <code>veilgate admin</code> runs. It works once, and signs
          in only this tab.
        </p>
        <Field label="Code">
          {(control) => (
            <input
              {...control}
              name="code"
              required
              maxLength={100}
              placeholder="XXXX-XXXX-XXXX-XXXX"
              autoComplete="off"
              spellCheck={false}
            />
          )}
        </Field>
        <Failure problem={task.problem} />
        <button type="submit" className="primary" aria-busy={task.isBusy}>
          Sign in
        </button>
      </form>
    </main>
  );
}
