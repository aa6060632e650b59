import logo from "./logo.svg?inline";
import { App } from "./shell/app.js";
import { startTheme } from "./shell/theme.js";

// Vite never inlines an icon that the HTML names, and the page loads no image from an address.
document.querySelector("link[rel=icon]")?.setAttribute("href", logo);
startTheme();
customElements.define("qerdf-app", App);
