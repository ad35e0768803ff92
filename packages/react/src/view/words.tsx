"use client";

import { createContext, type ReactNode, useContext, useMemo } from "react";
import type { Problem } from "../problem.js";
import { englishText, type GateText } from "./english-text.js";

export type { GateText };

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
  text: Partial<GateText> | undefined;
  locale: string | undefined;
  children: ReactNode;
}): ReactNode {
  const words = useMemo(() => ({ text: { ...englishText, ...text }, locale }), [text, locale]);
  return <WordsContext.Provider value={words}>{children}</WordsContext.Provider>;
}

export function useWords(): Words {
  return useContext(WordsContext);
}

export function wordsFor({ code, message }: Problem, { problems }: GateText): string {
  return (Object.hasOwn(problems, code) && problems[code]) || message;
}
