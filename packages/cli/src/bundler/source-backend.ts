import { createHash } from "node:crypto";
import { mkdtemp, realpath, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import type { Bundle, SourceBackend } from "@veilgate/devnet/internal/project-stack";
import type { VeilgateError } from "@veilgate/protocol";
import { type BuildResult, context } from "esbuild";
import { type BackendSource, bundleOptions, explainErrors } from "./bundle-options.js";

/** Bundles a backend from its source, as `veilgate build` does, but with a source map. */
export async function openSourceBackend(source: BackendSource): Promise<SourceBackend> {
  const options = await bundleOptions(source);
  const folder = await realpath(await mkdtemp(path.join(tmpdir(), "veilgate-backend-")));
  let onBuilt: ((result: BuildResult) => Promise<void>) | undefined;
  const builder = await context({
    ...options,
    outfile: path.join(folder, "backend.mjs"),
    sourcemap: "inline",
    sourcesContent: false,
    metafile: true,
    write: false,
    plugins: [{ name: "reload", setup: (build) => build.onEnd((result) => onBuilt?.(result)) }],
  });
  const stop = (): Promise<void> => {
    onBuilt = undefined;
    return builder.dispose().finally(() => rm(folder, { recursive: true, force: true }));
  };

  async function save({ errors, outputFiles, metafile }: BuildResult): Promise<Bundle | VeilgateError> {
    const contents = outputFiles?.[0]?.contents;
    if (errors.length > 0 || !contents) return explainErrors(errors);
    // A file for each version: the running one is read again after every rejected input.
    const file = path.join(folder, `${createHash("sha256").update(contents).digest("hex").slice(0, 16)}.mjs`);
    await writeFile(file, contents, { flag: "wx" }).catch((error) => {
      if (error.code !== "EEXIST") throw error;
    });
    const own = Object.keys(metafile?.inputs ?? {}).filter((input) => !/(?:^|\/)node_modules\//.test(input));
    return { file, sources: own.map((input) => path.resolve(source.root, input)) };
  }

  try {
    const first = await builder
      .rebuild()
      .then(save, (failure) => (failure.errors ? explainErrors(failure.errors) : failure));
    if (first instanceof Error) throw first;
    return {
      first,
      stop,
      watch(onChange): Promise<void> {
        let last: string | undefined = first.file;
        onBuilt = async (result) => {
          const outcome = await save(result);
          const file = outcome instanceof Error ? undefined : outcome.file;
          if (file && file === last) return;
          last = file;
          await onChange(outcome);
        };
        return builder.watch();
      },
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
