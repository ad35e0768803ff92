import {
  asWritten,
  type CompiledCondition,
  decodeRules,
  gateInputsAbi,
  unpackPass,
} from "@veilgate/protocol";
import { decodeFunctionData, type Hex } from "viem";
import { decodeDepositInput } from "./decode-deposit";
import {
  type Decoded,
  decodeCall,
  describeFields,
  describeTime,
  type Fact,
  type Network,
} from "./decode-payload";

/** Reads an input from the gate, and opens the fields that hold packed data or other inputs. */
export function decodeGateInput(payload: Hex, network: Network): Decoded | undefined {
  const decoded = decodeCall(gateInputsAbi, payload);
  if (!decoded) return undefined;
  const opened = openFields(payload, network);
  return { ...decoded, facts: (decoded.facts ?? []).flatMap((fact) => opened[fact[0]] ?? [fact]) };
}

/** The facts that stand for a field, by its name. */
function openFields(data: Hex, network: Network): Record<string, Fact[]> {
  const { functionName, args } = decodeFunctionData({ abi: gateInputsAbi, data });
  if (functionName === "attestBatch")
    return { passes: [["passes", args[3].map((pass) => describeFields(unpackPass(pass))).join("\n")]] };
  if (functionName === "setRules") return describeRules(args[3]);
  if (functionName === "replay") {
    const lines = args[2].map(
      ({ at, payload }) => `${decodeCall(gateInputsAbi, payload)?.title ?? payload}, ${describeTime(at)}`,
    );
    return { inputs: [["inputs", lines.join("\n") || "none"]] };
  }
  const deposit = functionName === "reclaim" && decodeDepositInput(args[1], args[2], network);
  return deposit ? { deposit: [["deposit", deposit.title], ...(deposit.facts ?? [])] } : {};
}

/** Rules that can't be read are shown as they came. */
function describeRules(text: string): Record<string, Fact[]> {
  try {
    const { verifierDid, queries } = decodeRules(text);
    const described = queries.map(
      ({ subjectTitle, type, allowedIssuers, conditions, optional, name, anyOf }): Fact => {
        const lines = [
          subjectTitle,
          `${type}, from ${allowedIssuers.join(" or ")}`,
          ...conditions.flatMap(describeCondition),
        ];
        const kind = anyOf ? `anyOf ${anyOf}, alternative` : optional ? "optional query" : "query";
        return [name ? `${kind} ${name}` : kind, lines.join("\n")];
      },
    );
    return { rules: [["verifierDid", verifierDid], ...described] };
  } catch {
    return {};
  }
}

/** As the policy file has it, without the repeats and bounds that are there for the circuits. */
function describeCondition(condition: CompiledCondition): string[] {
  const { name } = condition.field;
  if (condition.operator === "$minAge") {
    const { years, months = 0, days = 0 } = condition;
    return [`${name} $minAge ${months + days === 0 ? years : `${years}y ${months}m ${days}d`}`];
  }
  if (condition.operand === undefined) return [`${name} is disclosed`];
  const written = asWritten(condition.operator, condition.operand);
  return written ? [`${name} ${written.operator} ${JSON.stringify(written.operand)}`] : [];
}
