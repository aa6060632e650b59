import { readFileSync } from "node:fs";
import { Marked } from "marked";
import { inProject } from "../shell.mjs";

const ID = "virtual:guide";

/** A heading's anchor, as GitHub makes it. @param {string} text */
const anchorOf = (text) =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

// The page loads nothing from an address, so pictures go, and another page of the manual is named and not linked.
const markdown = new Marked({
  renderer: {
    heading({ tokens, depth, text }) {
      return `<h${depth} id="help/${anchorOf(text)}" tabindex="-1">${this.parser.parseInline(tokens)}</h${depth}>`;
    },
    link({ href, tokens }) {
      const text = this.parser.parseInline(tokens);
      if (href.startsWith("#")) return `<a href="#help/${href.slice(1)}">${text}</a>`;
      if (href.startsWith("https:")) return `<a href="${href}" target="_blank" rel="noreferrer">${text}</a>`;
      return `${text} (<code>${new URL(href, "file:///docs/").pathname.slice(1)}</code>)`;
    },
    image: () => "",
    html: () => "",
  },
});

/**
 * Gives the page docs/guide.md as HTML, under the name `virtual:guide`.
 * @returns {import("vite").Plugin}
 */
export function guide() {
  return {
    name: "guide",
    resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
    load(id) {
      if (id !== `\0${ID}`) return undefined;
      const html = markdown.parse(readFileSync(inProject("docs/guide.md"), "utf8"), { async: false });
      return `export default ${JSON.stringify(html)};`;
    },
  };
}
