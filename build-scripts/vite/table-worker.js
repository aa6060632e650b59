// The two ways to ship the table worker, as parts of a Vite config.
import { bundledScript } from "../core.mjs";

/**
 * Firefox fetches a worker's static import only if the policy's `worker-src` allows it, and the element asks for
 * `blob:` alone. So a chunk may import only the store, which is loaded before it.
 * @type {import("vite").Plugin}
 */
const importsOnlyStore = {
  name: "imports-only-store",
  renderChunk(_code, { name, imports }) {
    const others = imports.filter((file) => name === "worker" || !/(^|\/)store-/.test(file));
    if (others.length > 0) this.error(`The worker's chunk ${name} imports ${others.join(", ")}.`);
  },
};

/** As files, of which those for workbooks, Parquet and exports load on first use. */
export const workerInFiles = /** @type {import("vite").UserConfig} */ ({
  worker: {
    format: "es",
    plugins: () => [importsOnlyStore],
    rolldownOptions: {
      // Two readers share fflate. No chunk may import the worker's entry, which some versions of WebKit would run again.
      output: { codeSplitting: { groups: [{ name: "store", test: /table-worker[\\/]store\.ts$|fflate/ }] } },
    },
  },
});

/** As text: a page on disk can load no module, and a user's bundler needs no setting for it. */
export const workerAsText = /** @type {import("vite").UserConfig} */ ({
  resolve: { alias: [{ find: /(?<=table-worker\/)spawn\.js$/, replacement: "spawn-inline.js" }] },
  worker: { format: "iife" },
});

/**
 * Lets a build whose worker is in files carry it as text too. Vite gives all workers of a build one format.
 * @type {import("vite").Plugin}
 */
export const spareWorkerAsText = {
  name: "spare-worker-as-text",
  enforce: "pre",
  resolveId: (id) => (id.endsWith("?worker&inline") ? "\0spare-worker" : null),
  async load(id) {
    if (id !== "\0spare-worker") return null;
    const script = JSON.stringify(await bundledScript("web/hosts/table-worker/worker.ts"));
    return `export default function () {
      return new Worker(URL.createObjectURL(new Blob([${script}], { type: "text/javascript" })));
    }`;
  },
};
