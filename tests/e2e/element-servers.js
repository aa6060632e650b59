import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

export const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Serves a folder and a map of further files under `base`, on a loopback origin of its own. */
export async function serve({ folder, files = new Map(), base = "/", headers = {} }) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    const name = pathname.slice(base.length).replace(/(^|\/)$/, "$1index.html");
    requests.push(name);
    const found = files.get(name) ?? (folder && (await readFile(join(folder, name)).catch(() => undefined)));
    const body = pathname.startsWith(base) ? found : undefined;
    response.writeHead(body === undefined ? 404 : 200, {
      "content-type": TYPES[extname(name)] ?? "text/plain",
      ...headers,
    });
    response.end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const origin = `http://127.0.0.1:${server.address().port}`;
  const close = () => server.close().closeAllConnections();
  return { origin, url: origin + base, files, headers, requests, close };
}

/** The element's bundle, as a CDN would serve it. */
export async function serveElement() {
  const headers = { "access-control-allow-origin": "*", "cache-control": "no-store" };
  const cdn = await serve({ folder: inProject("dist/element"), base: "/npm/qerdf/", headers });
  return { ...cdn, script: `${cdn.url}qerdf-plot.js` };
}

/** Overdispersed counts from a simulation, and what the library makes of them in Node. */
export async function sampleClaims() {
  const { assess, simulateScenario } = await import("../../dist/lib/index.js");
  const { data } = simulateScenario("overdispersion", { n: 400, seed: 5 });
  const csv = ["y,x,d", ...data.y.map((y, i) => [y, data.x[i], data.d[i]].join())].join("\n");
  const formula = "y ~ x + d";
  const result = await assess(data, { models: ["poisson", "negbin"].map((family) => ({ family, formula })) });
  const captions = result.models.map(({ l2 }) => `L2 = ${(100 * l2.value).toFixed(2)}`);
  return { data, csv, formula, result, captions };
}
