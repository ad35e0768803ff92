import type { RollupApp, Whitelist } from "@veilgate/whitelist";
import { encodeFunctionData, parseAbi } from "viem";
import { type Entries, type Entry, MAX_MESSAGE_LENGTH, POST, POSTED } from "../../shared/messages.js";

/** A machine's memory is fixed. Older entries live on as notices. */
const KEPT_ENTRIES = 50;
const noticeAbi = parseAbi([POSTED]);

/** Anyone may read the guestbook. Only those admitted under `policy` may write in it. */
export function addGuestbook(app: RollupApp, whitelist: Whitelist, policy: string): void {
  let entries: Entry[] = [];

  // A refusal rolls nothing back, so refuse first, emit outputs next, and change state last.
  whitelist.guardCall(policy, POST, async ({ args: [message], sender, metadata }) => {
    if (message.trim() === "" || message.length > MAX_MESSAGE_LENGTH) {
      return { code: "MESSAGE_INVALID", message: `Write 1 to ${MAX_MESSAGE_LENGTH} characters.` };
    }
    await app.createNotice({ payload: encodeFunctionData({ abi: noticeAbi, args: [sender, message] }) });
    entries = [{ id: metadata.input_index, author: sender, message }, ...entries].slice(0, KEPT_ENTRIES);
  });

  whitelist.onInspect("entries", (): Entries => ({ entries }));
}
