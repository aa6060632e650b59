// Plain JavaScript, since the build scripts import it under Node alone.

/**
 * qerdf.R as it is shipped: with each part in place of the line that sources it.
 * @param {(path: string) => string} read Takes a path within this folder.
 */
export function asOneFile(read) {
  const indented = (/** @type {string} */ path) => read(path).replace(/^(?=.)/gm, "  ");
  return read("qerdf.R").replace(
    /^ {2}source\("(.+)", local = TRUE\)\n+/gm,
    (_, path) => `${indented(path)}\n`,
  );
}
