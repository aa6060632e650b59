/** qerdf.R as it is shipped: with each part in place of the line that sources it. `read` takes a path within this folder. */
export function asOneFile(read: (path: string) => string): string {
  return read("qerdf.R").replace(
    /^ {2}source\("(.+)", local = TRUE\)\n+/gm,
    (_, path: string) => `${read(path).replace(/^(?=.)/gm, "  ")}\n`,
  );
}
