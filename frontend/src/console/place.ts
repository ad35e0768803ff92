import { type Address, getAddress, isAddress } from "viem";
import { useStored } from "../common/use-stored";

export const lists = ["Inputs", "Notices", "Reports", "Vouchers"] as const;
export type List = (typeof lists)[number];

/** Where the visitor is in the console. It outlives a change of tab or page, and a reload. */
export interface Place {
  list: List;
  /** The filters, as typed. */
  input: string;
  sender: string;
  /** For each list and filter that is past its first page: how many rows are that page's or older. */
  ends: Record<string, number | undefined>;
}

const START: Place = { list: "Inputs", input: "", sender: "", ends: {} };

export function usePlace(): [Place, move: (change: Partial<Place>) => void] {
  const [place = START, setPlace] = useStored<Place>("sessionStorage", "console/place");
  return [place, (change) => setPlace({ ...place, ...change })];
}

export interface Filter {
  input?: number | undefined;
  sender?: Address | undefined;
}

export function parseFilter(place: Pick<Place, "list" | "input" | "sender">): {
  filter: Filter | undefined;
  errors: { input?: string; sender?: string };
} {
  const input = place.input.trim();
  // The node can filter only inputs by their sender.
  const sender = place.list === "Inputs" ? place.sender.trim() : "";
  const errors = {
    ...(!/^\d{0,15}$/.test(input) && { input: "An input's number has only digits." }),
    ...(sender && !isAddress(sender, { strict: false }) && { sender: "An address is 0x and 40 hex digits." }),
  };
  if (errors.input || errors.sender) return { filter: undefined, errors };
  return {
    filter: { input: input ? Number(input) : undefined, sender: sender ? getAddress(sender) : undefined },
    errors,
  };
}
