/** Gives the time in Unix seconds, as every time in the gateway is. */
export type Clock = () => number;

export function toDate(seconds: number): Date {
  return new Date(seconds * 1000);
}

export function toSeconds(date: Date): number {
  return date.getTime() / 1000;
}
