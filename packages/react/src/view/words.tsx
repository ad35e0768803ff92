"use client";

import { createContext, type ReactNode, useContext, useMemo } from "react";
import type { Problem } from "../problem.js";
import { englishText, type GateText, type PartialText } from "./english-text.js";

export type { GateText, PartialText };

export interface Words {
  text: GateText;
  locale: string | undefined;
}

const WordsContext = createContext<Words>({ text: englishText, locale: undefined });

export function WordsProvider({
  text,
  locale,
  children,
}: {
  text: PartialText | undefined;
  locale: string | undefined;
  children: ReactNode;
}): ReactNode {
  const words = useMemo(() => ({ text: overlay(englishText, text), locale }), [text, locale]);
  return <WordsContext.Provider value={words}>{children}</WordsContext.Provider>;
}

export function overlay<Group extends object>(english: Group, own: object | undefined): Group {
  const given = Object.entries(own ?? {}).filter(([, words]) => words !== undefined && words !== null);
  const merged = given.map(([name, words]) => [
    name,
    typeof words === "object" ? overlay(Object(english)[name] ?? {}, words) : words,
  ]);
  return { ...english, ...Object.fromEntries(merged) };
}

export function useWords(): Words {
  return useContext(WordsContext);
}

export function wordsFor({ code, message }: Problem, { problems }: GateText): string {
  return (Object.hasOwn(problems, code) && problems[code]) || message;
}
