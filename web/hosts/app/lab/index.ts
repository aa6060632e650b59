import { GridFigure } from "./grid-figure.js";
import { Lab } from "./lab.js";
import "./lab.css";

customElements.define("qerdf-grid-figure", GridFigure);
customElements.define("qerdf-lab", Lab);
