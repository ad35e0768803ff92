import { refuse } from "../checklist.js";
import { describeDuration } from "../refusal.js";
import type { Opened } from "./envelope.js";
import type { Verification } from "./verification.js";

/** Ties the message to this request and no other. */
export function checkSession({ checklist, request, now }: Verification, { message, holder }: Opened): void {
  checklist.begin("It is addressed to this verifier");
  if (message.to !== request.verifierDid) {
    refuse(
      "AUDIENCE_MISMATCH",
      "The response's `to` is not the request's `from`: it is for another verifier.",
    );
  }

  if (request.messageType === undefined) {
    checklist.begin("It continues the request's thread");
    if (message.thid !== request.thid) {
      refuse("THREAD_MISMATCH", "The response's `thid` is not the request's: it belongs to another session.");
    }

    checklist.begin("It repeats the request's message");
    if (message.message !== request.message) {
      refuse("MESSAGE_MISMATCH", "The response's `body.message` is not the request's.");
    }
  }

  if (request.to !== undefined) {
    checklist.begin("It comes from the holder whom the request names");
    if (holder.did !== request.to) refuse("HOLDER_MISMATCH", "The request was addressed to another holder.");
  }

  checklist.begin("Neither the request nor the response has expired");
  if (request.expiresAt !== undefined && now > request.expiresAt) {
    refuse("REQUEST_EXPIRED", `The request expired ${describeDuration(now - request.expiresAt)} ago.`);
  }
  if (message.expiresAt !== undefined && now > message.expiresAt) {
    refuse("RESPONSE_EXPIRED", `The response expired ${describeDuration(now - message.expiresAt)} ago.`);
  }
}
