import { App } from "./shell/app.js";
import { startTheme } from "./shell/theme.js";

startTheme();
customElements.define("qerdf-app", App);
