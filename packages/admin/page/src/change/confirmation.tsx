import { type ReactNode, useState } from "react";
import type { Plan } from "../../../src/answers.js";
import { call, save } from "../data/api.js";
import { countOf, shorten, showNumber } from "../data/format.js";
import { useAnswer, useTask } from "../data/hooks.js";
import { useStore } from "../data/store.js";
import { Dialog } from "../parts/dialog.js";
import { Icon } from "../parts/icon.js";
import { Failure, Lines, Notes, Unanswered, Waiting } from "../parts/notices.js";
import { effectsOf, type Order, proposal, titleOf, VERBS } from "./order.js";
import { startSending } from "./sending.js";
import { connect, developmentOwner, type Signer, wallets } from "./wallets.js";

const MAX_SHOWN = 5;

const close = (): void => proposal.set(undefined);

/** Says what a change will do. Once a signer is chosen, the gate is asked whether it would take it from that account. */
export function Confirmation({ order }: { order: Order }): ReactNode {
  const [{ plan, signer }, setChosen] = useState<{ plan?: Plan; signer?: Signer }>({});
  const task = useTask();
  const { action, policy, notes = [] } = order;
  const addresses = plan?.transactions.length ? plan.addresses : order.addresses;
  const title = titleOf({ action, addresses });

  function choose(open: () => Promise<Signer | undefined>): void {
    task.run(async () => {
      const opened = await open();
      const asked = { action, policy, addresses: order.addresses, sender: opened?.address };
      setChosen({ plan: await call("plan", asked), signer: opened });
    });
  }
  function send(): void {
    if (plan && signer) startSending(title, { plan, signer });
    close();
  }
  return (
    <Dialog
      title={`${title}?`}
      onClose={close}
      actions={
        <>
          <button type="button" onClick={close}>
            {plan?.safeBatches ? "Close" : "Cancel"}
          </button>
          {!plan?.safeBatches && (
            <button
              type="button"
              className={action === "ban" || action === "revoke" ? "danger" : "primary"}
              disabled={!plan?.transactions.length}
              onClick={send}
            >
              {VERBS[action]}
            </button>
          )}
        </>
      }
    >
      <p className="addresses">
        {addresses.slice(0, MAX_SHOWN).map((address) => (
          <code key={address}>{address}</code>
        ))}
        {addresses.length > MAX_SHOWN && <small>and {showNumber(addresses.length - MAX_SHOWN)} more</small>}
      </p>
      <Lines lines={effectsOf(order)} />
      <Notes notes={[...notes, ...(plan?.notes ?? [])]} />
      <Failure problem={plan?.shortfall} />
      {plan ? (
        <Cost plan={plan} signer={signer} onChange={() => setChosen({})} />
      ) : (
        <Signers ownerOnly={action === "add" || action === "unban"} onChoose={choose} />
      )}
      {task.isBusy && (
        <Waiting>Asking your wallet for its account, and trying the change on the gate</Waiting>
      )}
      <Failure problem={task.problem} />
    </Dialog>
  );
}

interface SignersProps {
  ownerOnly: boolean;
  /** No signer means a batch for a Safe. */
  onChoose(open: () => Promise<Signer | undefined>): void;
}

function Signers({ ownerOnly, onChoose }: SignersProps): ReactNode {
  const found = useStore(wallets);
  const asked = useAnswer("deployment", {});
  if (!asked.answer) return <Unanswered asked={asked}>Reading the gate</Unanswered>;
  const { network, owner, moderator, hasMultisig } = asked.answer;
  return (
    <section className="signers">
      <h3>Who signs?</h3>
      <small>
        The gate takes this from its owner, {shorten(owner)}
        {moderator && !ownerOnly && `, or its moderator, ${shorten(moderator)}`}.
      </small>
      <div className="row">
        {found.map((wallet) => (
          <button key={wallet.info.uuid} type="button" onClick={() => onChoose(() => connect(wallet))}>
            {wallet.info.icon?.startsWith("data:image/") && (
              <img className="icon" src={wallet.info.icon} alt="" />
            )}
            {wallet.info.name}
          </button>
        ))}
        {network === undefined && (
          <button type="button" onClick={() => onChoose(async () => developmentOwner(owner))}>
            Development owner
          </button>
        )}
        {hasMultisig && (
          <button type="button" onClick={() => onChoose(async () => undefined)}>
            A batch for a Safe
          </button>
        )}
      </div>
      {found.length === 0 && network !== undefined && (
        <p>This browser has no wallet. Open the page in one that has the wallet of that account.</p>
      )}
    </section>
  );
}

function Cost({
  plan,
  signer,
  onChange,
}: {
  plan: Plan;
  signer: Signer | undefined;
  onChange(): void;
}): ReactNode {
  const { transactions, cost, sender, chainId, safeBatches = [] } = plan;
  if (transactions.length === 0) return <p className="signers strong">There is nothing to send.</p>;
  const files = safeBatches.map((batch, at) => ({
    batch,
    name: at === 0 ? "batch.json" : `batch-${at + 1}.json`,
  }));
  return (
    <section className="signers">
      <h3>
        {countOf(transactions.length, "transaction")}, for about {cost}
      </h3>
      <small>
        {signer
          ? `${signer.name} signs as ${shorten(sender)}, on chain ${chainId}.`
          : `Nothing is sent from here. Import each file into the Transaction Builder of the Safe ${sender} on chain ${chainId}, and execute it once.`}
      </small>
      <div className="row">
        {files.map(({ batch, name }) => (
          <button
            key={name}
            type="button"
            className="small primary"
            onClick={() => save(new Blob([JSON.stringify(batch, null, 2)]), name)}
          >
            <Icon name="download" />
            {name}
          </button>
        ))}
        <button type="button" className="small" onClick={onChange}>
          Choose another signer
        </button>
      </div>
    </section>
  );
}
