import "@veilgate/react/styles.css";
import "./page.css";
import "./documents.css";
import type { Metadata } from "next";
import type { ReactNode } from "react";

export const metadata: Metadata = {
  description: "Prove that you qualify, without saying who you are, and sign documents on a Cartesi rollup.",
};

export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <body>{children}</body>
    </html>
  );
}
