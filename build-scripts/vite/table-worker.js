// The two ways to ship the table worker, as parts of a Vite config.

/** As files, of which those for workbooks, Parquet and exports load on first use. */
export const workerInFiles = /** @type {import("vite").UserConfig} */ ({
  worker: {
    format: "es",
    rolldownOptions: {
      // No chunk may import the worker's entry, which some versions of WebKit would then run a second time.
      output: { codeSplitting: { groups: [{ name: "store", test: /table-worker[\\/]store\.ts$/ }] } },
    },
  },
});

/** As text: a page on disk can load no module, and a user's bundler needs no setting for it. */
export const workerAsText = /** @type {import("vite").UserConfig} */ ({
  resolve: { alias: [{ find: /(?<=table-worker\/)spawn\.js$/, replacement: "spawn-inline.js" }] },
  worker: { format: "iife" },
});
