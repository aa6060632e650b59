/** Stands in for spawn.ts in a build that has no other file to load: the whole worker travels as text. */
export async function spawnWorker(): Promise<Worker> {
  const { default: InlineWorker } = await import("./worker.js?worker&inline");
  return new InlineWorker();
}
