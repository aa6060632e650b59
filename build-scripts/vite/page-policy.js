/**
 * The tag that holds the page's Content-Security-Policy. `default-src 'none'` covers `connect-src`, so neither
 * the page nor its workers can open a connection, even to the origin that served them.
 * @param {{ scripts: string, styles?: string, workers?: string }} own Where the page's own code comes from.
 */
export function policyTag({ scripts, styles = "", workers = "" }) {
  const directives = [
    "default-src 'none'",
    `script-src ${scripts} 'wasm-unsafe-eval'`,
    `worker-src blob: ${workers}`,
    `style-src 'unsafe-inline' ${styles}`,
    "img-src data: blob:",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const policy = directives.map((directive) => directive.trim()).join("; ");
  return `<meta http-equiv="Content-Security-Policy" content="${policy}" />`;
}

/**
 * Puts a tag first in the head, after the character set: a policy governs only what follows it.
 * @param {string} html
 * @param {string} tag
 */
export function withPolicy(html, tag) {
  return html.replace(/<meta charset[^>]*>/, (charset) => `${charset}\n    ${tag}`);
}
