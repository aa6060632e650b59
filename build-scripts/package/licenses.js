import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const FILE_NAME = "THIRD-PARTY-LICENSES.txt";
const RULE = `\n\n${"=".repeat(78)}\n\n`;
const PACKAGE_FOLDER = /^[^\0]*\/node_modules\/(?:@[^/]+\/)?[^/]+/;

/** @param {string} folder */
function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), "utf8").trim());
  return { heading: `${name} ${version} (${license})`, text: texts.join("\n\n") };
}

/** @param {Set<string>} folders */
function notices(folders) {
  /** @type {Map<string, string[]>} */
  const byText = new Map();
  for (const { heading, text } of [...folders].sort().map(noticeOf)) {
    byText.set(text, [...(byText.get(text) ?? []), heading]);
  }
  return [
    "qerdf, and the software that this build of it contains.",
    readFileSync(new URL("../../LICENSE", import.meta.url), "utf8"),
    readFileSync(new URL("core-licenses.txt", import.meta.url), "utf8"),
    ...[...byText].map(([text, headings]) => `${headings.join("\n")}\n\n${text}`),
  ]
    .map((section) => section.trim())
    .join(RULE);
}

/**
 * Ships the licences of all that is in a bundle, its workers and the WebAssembly core: as a file
 * beside it or, with `inside`, as a comment at the end of that page.
 * @param {{ inside?: string }} [options]
 * @returns {import("vite").Plugin}
 */
export function thirdPartyLicenses({ inside } = {}) {
  /** @type {Set<string>} */
  const folders = new Set();
  /** @param {unknown} _code @param {{ moduleIds: string[] }} chunk */
  const renderChunk = (_code, { moduleIds }) => {
    for (const id of moduleIds) for (const folder of PACKAGE_FOLDER.exec(id) ?? []) folders.add(folder);
    return null;
  };
  return {
    name: "third-party-licenses",
    enforce: "post",
    // Workers are bundled apart, each with its own plugins.
    config: () => ({ worker: { plugins: () => [{ name: "third-party-licenses-of-worker", renderChunk }] } }),
    renderChunk,
    generateBundle: {
      order: "post",
      handler(_options, bundle) {
        const source = `${notices(folders)}\n`;
        if (inside === undefined) return void this.emitFile({ type: "asset", fileName: FILE_NAME, source });
        const page = bundle[inside];
        if (page?.type !== "asset") return this.error(`${inside} is not in the bundle.`);
        page.source = `${page.source}<!--\n${source.replace(/--!?>/g, "- ->")}-->\n`;
      },
    },
  };
}
