import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect } from "@playwright/test";
import { ensurePackages } from "../../build-scripts/system-packages.mjs";
import { inProject, sampleClaims, serve, serveElement } from "../e2e/element-servers.js";
import { test } from "./scratch.js";

// Firefox runs with no driver, and the page reports back: under WebDriver BiDi, a worker that
// starts another worker sometimes freezes.

/** Runs in the page. */
async function until(find) {
  while (!find()) await new Promise((resolve) => setTimeout(resolve, 100));
  return find();
}

/** Opens a page that runs `journey(input)`, and gives what that returns. */
async function inFirefox(project, { html = "", headers }, journey, input) {
  ensurePackages(["firefox-esr"]);
  const script = `${until}
    const outcome = await (${journey})(${JSON.stringify(input)}).catch(String);
    fetch("report/" + encodeURIComponent(JSON.stringify(outcome)));`;
  const files = new Map([
    ["index.html", `<!doctype html><body>${html}<script type="module" src="journey.js"></script>`],
    ["journey.js", script],
    ["claims.csv", input.csv],
  ]);
  const site = await serve({ folder: inProject("dist"), files, headers });
  // With no name lookups, Firefox's own services stay off the network.
  project.write({ "profile/user.js": 'user_pref("network.dns.disabled", true);' });
  const flags = ["--headless", "--no-remote", "--profile", project.path("profile"), site.url];
  const firefox = spawn("firefox-esr", flags, { stdio: "ignore" });
  const ended = once(firefox, "exit");
  const report = () => site.requests.find((name) => name.startsWith("report/"));
  try {
    await expect.poll(report, { timeout: 180_000 }).toBeDefined();
    return JSON.parse(decodeURIComponent(report().slice("report/".length)));
  } finally {
    firefox.kill();
    site.close();
    await ended;
  }
}

async function useApp({ address, csv, analysis }) {
  const frame = Object.assign(document.createElement("iframe"), { src: address, width: 1200, height: 900 });
  document.body.append(frame);
  const find = (selector) => until(() => frame.contentDocument.querySelector(selector));
  const input = await find("#file");
  const { DataTransfer, Event, File } = frame.contentWindow;
  const chosen = new DataTransfer();
  chosen.items.add(new File([csv], "claims.csv"));
  chosen.items.add(new File([JSON.stringify(analysis)], "analysis.json"));
  input.files = chosen.files;
  input.dispatchEvent(new Event("change", { bubbles: true }));
  return (await find(".envelopeUpper_0_marks path")).closest("[role=img]").getAttribute("aria-label");
}

for (const address of ["site/", "qerdf.html"]) {
  test(`${address} reads a file, fits and tests a model, and draws it`, async ({ project }) => {
    const { csv, formula, captions } = await sampleClaims();
    const analysis = { models: [{ family: "poisson", formula }], test: 39, bootstrap: 0 };
    expect(await inFirefox(project, {}, useApp, { address, csv, analysis })).toContain(captions[0]);
  });
}

async function useElement() {
  const plot = document.querySelector("qerdf-plot");
  await until(() => ["ready", "error"].includes(plot.getAttribute("state")));
  if (!plot.result) return plot.shadowRoot.textContent;
  document.body.style.color = "white";
  await until(() => plot.shadowRoot.querySelector("svg").style.backgroundColor === "rgb(26, 30, 36)");
  return plot.shadowRoot.querySelector("[role=img]").getAttribute("aria-label");
}

test("the element works from another origin under a strict policy, and follows the theme", async ({
  project,
}) => {
  const [{ csv, formula, captions }, cdn] = await Promise.all([sampleClaims(), serveElement()]);
  const policy = `default-src 'none'; script-src 'self' ${cdn.origin} 'wasm-unsafe-eval'; worker-src blob:; connect-src 'self'`;
  const html = `<script type="module" src="${cdn.script}"></script>
    <qerdf-plot src="claims.csv" formula="${formula}" family="poisson,negbin" test="99"></qerdf-plot>`;
  const page = { html, headers: { "content-security-policy": policy } };
  const drawn = await inFirefox(project, page, useElement, { csv }).finally(cdn.close);
  for (const caption of captions) expect(drawn).toContain(caption);
});
