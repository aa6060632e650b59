// WebKitGTK under its own WebDriver. It is the engine of Safari, and Debian has it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { expect } from "@playwright/test";
import { run } from "../../build-scripts/shell.mjs";
import { ensurePackages } from "../../build-scripts/system-packages.mjs";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Runs `work` with a browser that can open an address, choose files, and run a function in the page. */
export async function inWebKit(work) {
  ensurePackages(["webkit2gtk-driver", "xvfb", "xauth"]);
  const [binary] = run("find", ["/usr/lib", "-name", "MiniBrowser"], { quiet: true }).split("\n");
  const port = await freePort();
  const driver = spawn("xvfb-run", ["-a", "WebKitWebDriver", "--host=127.0.0.1", `--port=${port}`], {
    env: { ...process.env, WEBKIT_DISABLE_COMPOSITING_MODE: "1" },
    stdio: "ignore",
    detached: true,
  });
  const send = async (path, body) => {
    const request = body && { method: "POST", body: JSON.stringify(body) };
    const { value } = await (await fetch(`http://127.0.0.1:${port}/${path}`, request)).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  try {
    await expect(() => send("status")).toPass({ timeout: 60_000 });
    const options = { "webkitgtk:browserOptions": { binary, args: ["--automation"] } };
    const { sessionId } = await send("session", { capabilities: { alwaysMatch: options } });
    const command = (path, body) => send(`session/${sessionId}/${path}`, body);
    await work({
      open: (url) => command("url", { url }),
      evaluate: (script, ...args) =>
        command("execute/sync", { script: `return (${script})(...arguments)`, args }),
      async choose(selector, paths) {
        const [id] = Object.values(await command("element", { using: "css selector", value: selector }));
        await command(`element/${id}/value`, { text: paths.join("\n") });
      },
    });
  } finally {
    // The whole group: the display, the driver and the browser.
    process.kill(-driver.pid);
  }
}
