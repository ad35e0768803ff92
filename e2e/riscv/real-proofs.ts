import { toSolidityPoints } from "@veilgate/devnet/internal";
import { layoutOf } from "@veilgate/protocol/internal/gate";
import { DAY, encodeGateCall, GATE, setPolicy } from "../../packages/whitelist/src/gate.fixture.js";
import { rulesFor, scenarios } from "../machine/scenarios.js";
import { hasVectors } from "../support/vectors.js";

const NOW = 1_642_074_400;
const NAMES = ["sigv2", "mtpv2-skip-revocation", "v3stable-bjj-nullifier"];

/** iden3's own proofs under the official keys, as the gate would forward them: each spoilt, whole, and again. */
export const realProofs = (hasVectors ? NAMES : []).flatMap((name) => {
  if (!scenarios[name]) throw new Error(`The vectors have no on-chain scenario ${name}.`);
  const { steps, verifierID } = scenarios[name];
  const { requests } = steps.find(({ op }) => op === "setRequests");
  const { from, responses } = steps.find(({ op }) => op === "submitResponse");
  const [{ requestId, zkp, metadata }] = responses;
  const [a, b, c] = toSolidityPoints(zkp.proof);
  const fromGate = (call) => ({ sender: GATE, payload: encodeGateCall(call), now: NOW });
  const proof = {
    requestId: BigInt(requestId),
    layout: layoutOf(requests[0].params.circuitIds[0]),
    signals: zkp.pub_signals.map(BigInt),
    metadata,
    gistRootReplacedAt: 0n,
    isIssuerStateKnown: true,
    nonRevocationStateReplacedAt: 0n,
  };
  const prove = (...points) =>
    fromGate({ functionName: "prove", args: [from, [{ ...proof, points: points.flat(2) }]] });
  return [
    [fromGate(setPolicy(name, 1, DAY)), "PolicySet"],
    [fromGate({ functionName: "setRules", args: [name, 1, ...rulesFor(requests, verifierID)] }), "RulesSet"],
    [prove(c, b, a), "PROOF_INVALID"],
    [prove(a, b, c), "Admitted"],
    [prove(a, b, c), "PROOF_ALREADY_USED"],
  ];
});
