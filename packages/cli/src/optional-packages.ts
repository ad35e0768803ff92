/**
 * The packages that only some commands need, and that an operator therefore doesn't install. Each has the tarballs that
 * bring it, as a shell writes them.
 */
export const optionalPackages = {
  "@veilgate/devnet": "veilgate-*.tgz",
  "@veilgate/server": "veilgate-{service,server}-*.tgz",
  "@veilgate/issuer": "veilgate-{service,issuer}-*.tgz",
};

/** Says what to install, if a command's package is absent. */
export async function requirePackage(name: keyof typeof optionalPackages): Promise<void> {
  try {
    import.meta.resolve(name);
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw cause;
    // It is loaded only now, so that --help stays quick.
    const { VeilgateError } = await import("@veilgate/protocol");
    throw new VeilgateError("SETTING_INVALID", `This command needs ${name}, which is not installed.`, {
      hint:
        `In the folder where you installed veilgate, run: npm install TARBALLS/${optionalPackages[name]}\n` +
        "TARBALLS is the folder of Veilgate's packages: vendor/ in a project, or dist-packages/ in a checkout.",
    });
  }
}
