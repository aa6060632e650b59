import { asOneFile } from "./one-file.js";

const FILES = import.meta.glob<string>("./**/*.R", { query: "?raw", import: "default", eager: true });

/** The text of qerdf.R, for bundles. */
export const R_FILE = asOneFile((path) => FILES[`./${path}`]);
