import { Workspace } from "../workspace/client.js";

// A page cannot start a worker from another origin's file, so the worker travels as text and starts from a blob.
const workspace = new Workspace(async () => {
  const { default: InlineWorker } = await import("../workspace/worker.js?worker&inline");
  return new InlineWorker();
});

let plots = 0;

/** The one workspace of all plots. Its workers stop when the last plot leaves. */
export function joinWorkspace(): { workspace: Workspace; leave(): void } {
  plots++;
  return {
    workspace,
    leave() {
      if (--plots === 0) void workspace.close();
    },
  };
}
