import { QerdfError } from "../../base/errors.js";
import { type Attributes, REFLECTED } from "./attributes.js";

const JSON_CHILD = ':scope > script[type="application/json"]';
const TABLE_CHILD = ':scope > :is(script[type^="text/"]:not([type*="script"]), pre, template)';

export function attributesOf(element: Element): Attributes {
  const present = REFLECTED.filter((name) => element.hasAttribute(name));
  return Object.fromEntries(present.map((name) => [name, element.getAttribute(name)]));
}

/** Without the blank lines around it and the page's indentation. Tabs may be separators, so only a shared margin goes. */
function dedent(text: string): string {
  const lines = text.replace(/^\s*\n|\n\s*$/g, "").split("\n");
  const margin = /^\s*/.exec(lines[0])?.[0] ?? "";
  const shared = lines.every((line) => line.startsWith(margin) || line.trim() === "");
  return lines.map((line) => (shared ? line.slice(margin.length) : line)).join("\n");
}

export function inlineTable(element: Element): string | undefined {
  const child = element.querySelector(TABLE_CHILD);
  if (!child) return undefined;
  return dedent((child instanceof HTMLTemplateElement ? child.content : child).textContent ?? "");
}

export function inlineAnalysis(element: Element): string | undefined {
  return element.querySelector(JSON_CHILD)?.textContent ?? undefined;
}

export async function download(address: string, field: string, signal: AbortSignal): Promise<Blob> {
  const refuse = (reason: string) =>
    new QerdfError("bad-file", `"${address}" did not load: ${reason}.`, { field });
  const unreachable = () => {
    throw refuse("the network, the page's connect-src, or the other site's CORS headers stopped it");
  };
  const response = await fetch(address, { signal }).catch(unreachable);
  if (!response.ok) throw refuse(`the server answered ${response.status}`);
  const blob = await response.blob().catch(unreachable);
  // Many docs sites answer any unknown address with their front page.
  if (/^\s*<(!doctype html|html)/i.test(await blob.slice(0, 200).text())) {
    throw refuse("the server sent a web page. Check the address");
  }
  return blob;
}
