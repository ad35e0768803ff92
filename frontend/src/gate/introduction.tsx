import type { ReactNode } from "react";

export function Introduction(): ReactNode {
  return (
    <section className="introduction">
      <h2>
        Prove that you qualify. <span>Keep the rest to yourself.</span>
      </h2>
      <p>
        Here people sign documents together, on a Cartesi rollup. To get in, you answer a few questions with
        zero-knowledge proofs: your credentials stay in your wallet, and you see beforehand what is revealed.
      </p>
    </section>
  );
}
