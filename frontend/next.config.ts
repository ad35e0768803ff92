import type { NextConfig } from "next";

const config: NextConfig = {
  output: "export",
  // Each page is then a folder with an index.html, which any static host serves.
  trailingSlash: true,
  reactStrictMode: true,
  // `npm run typecheck` checks the types, so that a first start need not wait for it.
  typescript: { ignoreBuildErrors: true },
};

export default config;
