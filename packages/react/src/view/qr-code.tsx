"use client";

import { type ReactNode, useMemo } from "react";
import { encodeQr } from "./encode-qr.js";
import { useWords } from "./words.js";

/**
 * The props of `QrCode`.
 *
 * @example
 * const props: QrCodeProps = { value: "https://dapp.example", label: "Open the dApp on your phone" };
 */
export interface QrCodeProps {
  value: string;
  /** What a screen reader says. */
  label: string;
}

const QUIET_ZONE = 4;
const USUAL_WIDTH_PX = 260;
const MIN_MODULE_PX = 3;

/**
 * Draws a QR code as SVG. It is black on white in every theme, since some scanners read nothing else.
 *
 * @example
 * import { QrCode } from "@veilgate/react";
 *
 * const code = <QrCode value="https://dapp.example" label="Open the dApp on your phone" />;
 */
export function QrCode({ value, label }: QrCodeProps): ReactNode {
  const { text } = useWords();
  const drawing = useMemo(() => draw(value), [value]);
  if (!drawing) return <p className="veilgate-note">{text.qrCodeTooLarge}</p>;
  const { size, path } = drawing;
  // A link that holds its whole request makes a dense code, which a camera reads only if it is drawn larger.
  const width = size * Math.max(MIN_MODULE_PX, Math.round(USUAL_WIDTH_PX / size));
  return (
    <svg className="veilgate-qr" role="img" aria-label={label} width={width} viewBox={`0 0 ${size} ${size}`}>
      <rect width={size} height={size} fill="#fff" />
      <path d={path} fill="#000" shapeRendering="crispEdges" />
    </svg>
  );
}

function draw(value: string): { size: number; path: string } | undefined {
  const rows = encodeQr(value);
  if (!rows) return undefined;
  const squares = rows.flatMap((row, y) =>
    row.map((isDark, x) => (isDark ? `M${x + QUIET_ZONE} ${y + QUIET_ZONE}h1v1h-1z` : "")),
  );
  return { size: rows.length + 2 * QUIET_ZONE, path: squares.join("") };
}
