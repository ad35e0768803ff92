// This file is loaded on demand, since viem's code for sending is 13 kB that a page does not need at first.
export { simulateContract, writeContract } from "viem/actions";
