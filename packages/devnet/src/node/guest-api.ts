import { outputsAbi, reasonOf } from "@veilgate/protocol";
import { parseRequest } from "@veilgate/protocol/internal/http";
import express, { type ErrorRequestHandler, type Response, Router } from "express";
import { encodeFunctionData, getAddress, type Hex } from "viem";
import { z } from "zod";
import type { GuestRequest } from "./encoding.js";

export interface GuestResult {
  status: "ACCEPTED" | "REJECTED" | "EXCEPTION" | "TIME_LIMIT_EXCEEDED";
  outputs: Hex[];
  reports: Hex[];
  exception?: Hex;
}

interface Turn extends Pick<GuestResult, "outputs" | "reports"> {
  request: GuestRequest;
  taken: boolean;
  resolve(result: GuestResult): void;
}

/** Node's `fetch` gives up after five silent minutes, so an idle backend is told to ask again well before. */
const IDLE_MS = 30_000;

const bytes = z
  .templateLiteral(["0x", z.string().regex(/^[0-9a-fA-F]*$/)])
  .refine((hex) => hex.length % 2 === 0);
const payloadBody = z.object({ payload: bytes });
const callBody = payloadBody.extend({ destination: bytes.refine((hex) => hex.length === 42) });
const wei = z.string().regex(/^0x(?:[0-9a-fA-F]{2}){1,32}$/, "expected 1 to 32 whole bytes in hex");
const voucherBody = callBody.extend({ value: wei.default("0x00") });
const finishBody = z.object({ status: z.enum(["accept", "reject"]) });

/** The rollup HTTP API, as one run of a backend sees it inside a Cartesi Machine. */
export class GuestApi {
  readonly routes: Router = Router();
  /** Resolves when the backend first asks for work. */
  readonly ready: Promise<void>;
  #turn: Turn | undefined;
  #waiting: Response | undefined;
  #outputCount = 0;

  constructor() {
    // Like Cartesi's server, Node's closes a connection after about 5 idle seconds. This stops it from warning of that.
    this.routes.use((_request, response, next) => {
      response.setHeader("connection", "keep-alive");
      next();
    });
    this.routes.use(express.json({ limit: "5mb", type: () => true }));
    this.ready = new Promise((resolve) => {
      this.routes.post("/finish", (request, response) => {
        const { status } = parseRequest(finishBody, request.body);
        if (this.#turn?.taken) this.end(status === "accept" ? "ACCEPTED" : "REJECTED");
        this.#wait(response);
        resolve();
      });
    });
    this.#serveOutput("/notice", (body) => {
      const args = [parseRequest(payloadBody, body).payload] as const;
      return encodeFunctionData({ abi: outputsAbi, functionName: "Notice", args });
    });
    this.#serveOutput("/voucher", (body) => {
      const { destination, value, payload } = parseRequest(voucherBody, body);
      const args = [getAddress(destination), BigInt(value), payload] as const;
      return encodeFunctionData({ abi: outputsAbi, functionName: "Voucher", args });
    });
    this.#serveOutput("/delegate-call-voucher", (body) => {
      const { destination, payload } = parseRequest(callBody, body);
      const args = [getAddress(destination), payload] as const;
      return encodeFunctionData({ abi: outputsAbi, functionName: "DelegateCallVoucher", args });
    });
    this.routes.post("/report", (request, response) => {
      this.#running().reports.push(parseRequest(payloadBody, request.body).payload);
      response.status(202).end();
    });
    this.routes.post("/exception", (request, response) => {
      this.end("EXCEPTION", parseRequest(payloadBody, request.body).payload);
      response.status(202).end();
    });
    this.routes.use(answerInPlainText);
  }

  /** Hands the backend a request, and resolves when it has finished with it. One at a time. */
  run(request: GuestRequest): Promise<GuestResult> {
    return new Promise((resolve) => {
      this.#turn = { request, taken: false, outputs: [], reports: [], resolve };
      this.#deliver();
    });
  }

  /** Ends the request that is running, if there is one. */
  end(status: GuestResult["status"], exception?: Hex): void {
    const turn = this.#turn;
    this.#turn = undefined;
    turn?.resolve({ status, outputs: turn.outputs, reports: turn.reports, exception });
  }

  #wait(response: Response): void {
    const askAgain = (): void => {
      if (this.#waiting === response) this.#waiting = undefined;
      if (!response.headersSent) response.status(202).end();
    };
    const timer = setTimeout(askAgain, IDLE_MS);
    response.on("close", () => {
      clearTimeout(timer);
      askAgain();
    });
    this.#waiting = response;
    this.#deliver();
  }

  #deliver(): void {
    if (!this.#waiting || !this.#turn || this.#turn.taken) return;
    this.#turn.taken = true;
    this.#waiting.json(this.#turn.request);
    this.#waiting = undefined;
  }

  #serveOutput(path: string, encode: (body: unknown) => Hex): void {
    this.routes.post(path, (request, response) => {
      const turn = this.#running();
      if (turn.request.request_type !== "advance_state") throw new Error("An inspect can emit only reports.");
      turn.outputs.push(encode(request.body));
      response.status(201).json({ index: this.#outputCount++ });
    });
  }

  #running(): Turn {
    if (!this.#turn?.taken) throw new Error("No request is running: call /finish first.");
    return this.#turn;
  }
}

const answerInPlainText: ErrorRequestHandler = (error, _request, response, _next) => {
  response.status(400).type("text").send(reasonOf(error));
};
