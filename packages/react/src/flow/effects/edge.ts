import type { SigningClient } from "@veilgate/protocol";
import type { Event } from "../machine/events.js";
import type { Plan } from "../machine/facts.js";
import type { Model } from "../machine/model.js";
import type { Connection } from "./connection.js";

/** What an effect works with. It decides nothing about the visit, and only tells what it has learnt or done. */
export interface Edge {
  connection: Connection;
  readPlan(): Promise<Plan>;
  /** The model as it is now. */
  model(): Model;
  signer(): SigningClient;
  /** Makes what this browser has kept of the visit part of the model. */
  recall(plan: Plan): Promise<void>;
  tell(event: Event): void;
}
