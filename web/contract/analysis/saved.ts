import { QerdfError } from "../../base/errors.js";
import { parseAnalysis } from "./parse.js";
import type { Analysis } from "./types.js";

const FRAGMENT_KEY = "analysis";

function versioned(analysis: Analysis): Analysis {
  const { version: _, ...rest } = parseAnalysis(analysis);
  return { version: 1, ...rest };
}

/** The text of a saved analysis file. */
export function saveAnalysis(analysis: Analysis): string {
  return `${JSON.stringify(versioned(analysis), null, 2)}\n`;
}

/** Reads the text of a saved analysis file. */
export function openAnalysis(text: string): Analysis {
  let json: unknown;
  try {
    json = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw new QerdfError("bad-analysis", `The analysis is not valid JSON: ${(error as Error).message}`);
  }
  return parseAnalysis(json);
}

/** What follows the `#` of a share link: `analysis=`, then the JSON in base64url. */
export function toFragment(analysis: Analysis): string {
  const bytes = new TextEncoder().encode(JSON.stringify(versioned(analysis)));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `${FRAGMENT_KEY}=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** The analysis in a link or in its fragment, which may hold other `&key=value` pairs; null if it has none. */
export function fromFragment(link: string): Analysis | null {
  const encoded = new URLSearchParams(link.slice(link.indexOf("#") + 1)).get(FRAGMENT_KEY);
  if (encoded === null) return null;
  let json: unknown;
  try {
    const binary = atob(encoded.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    json = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch {
    throw new QerdfError("bad-analysis", "The link's analysis is damaged. Was the whole link copied?");
  }
  return parseAnalysis(json);
}
