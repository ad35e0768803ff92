import type { RollupApp, Whitelist } from "@veilgate/whitelist";
import { encodeFunctionData, parseAbi, prepareEncodeFunctionData } from "viem";
import { type Entries, type Entry, MAX_MESSAGE_LENGTH, POST, POSTED } from "../../shared/messages.js";

/** A machine's memory is fixed. Older entries live on as notices. */
const KEPT_ENTRIES = 50;
/** The counts of posts stay in memory too, so the whole has a limit, as well as each person. */
const LIMITS = { person: 100, whole: 50_000 };
const posted = prepareEncodeFunctionData({ abi: parseAbi([POSTED]) });

/** Anyone may read the guestbook. Only those admitted under `policy` may write in it. */
export function addGuestbook(app: RollupApp, whitelist: Whitelist, policy: string, limits = LIMITS): void {
  let entries: Entry[] = [];
  const postsOf = new Map<string, number>();
  let total = 0;

  // A refusal rolls nothing back, so refuse first, emit outputs next, and change state last.
  whitelist.guardCall(policy, POST, async ({ args: [message], sender, admission, metadata }) => {
    if (message.trim() === "" || message.length > MAX_MESSAGE_LENGTH) {
      return { code: "MESSAGE_INVALID", message: `Write 1 to ${MAX_MESSAGE_LENGTH} characters.` };
    }
    // Under a policy with `onePerPerson`, `person` stays with someone who changes address.
    const person = admission.person ?? admission.userId ?? sender;
    const posts = postsOf.get(person) ?? 0;
    if (posts >= limits.person) {
      return { code: "PERSON_LIMIT_REACHED", message: `A person may post ${limits.person} times.` };
    }
    if (total >= limits.whole) return { code: "DAPP_FULL", message: "The guestbook is full." };

    await app.createNotice({ payload: encodeFunctionData({ ...posted, args: [sender, message] }) });
    entries = [{ id: metadata.input_index, author: sender, message }, ...entries].slice(0, KEPT_ENTRIES);
    postsOf.set(person, posts + 1);
    total += 1;
  });

  whitelist.onInspect("entries", (): Entries => ({ entries }));
}
