import { Head, Html, Main, NextScript } from "next/document";
import type { ReactNode } from "react";

/** Only here to give the page a language. */
export default function Document(): ReactNode {
  return (
    <Html lang="en">
      <Head />
      <body>
        <Main />
        <NextScript />
      </body>
    </Html>
  );
}
