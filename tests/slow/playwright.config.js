import base from "../playwright.config.js";

// These install packages and build other projects, so they stand outside `npm test`.
export default {
  ...base,
  testDir: ".",
  outputDir: "../../test-results/slow",
  timeout: 1_800_000,
  workers: 1,
  webServer: undefined,
};
