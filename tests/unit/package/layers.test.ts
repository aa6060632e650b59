import { expect, test } from "vitest";
import { layerFaults } from "../../../build-scripts/layers.mjs";

const faults = (file, text) => layerFaults([file], () => text);

test.each([
  ["web/base/a.ts", 'import { b } from "../input/table/b.js";'],
  ["web/contract/a.ts", 'import type { B } from "../compute/engine/b.js";'],
  ["web/compute/design/a.ts", 'const { b } = await import("../assess/b.js");'],
  ["web/hosts/element/a.ts", 'import "../app/b.js";'],
  ["web/present/a.ts", 'export { b } from "../hosts/command/b.js";'],
  ["cpp/optimise/a.hpp", '#include "fit/regression.hpp"'],
  ["cpp/math/a.cpp", '#include "../checks/totals.hpp"'],
  ["web/elsewhere/a.ts", ""],
])("refuses %s with %s", (file, text) => {
  expect(faults(file, text)).toEqual([expect.stringContaining(file)]);
});

test.each([
  ["web/compute/assess/a.ts", 'import { b } from "../design/b.js"; import "./c.js"; import "lit";'],
  ["cpp/fit/mixed/a.cpp", '#include <vector>\n#include "optimise/newton.hpp"\n#include "fit/model.hpp"'],
])("allows %s with %s", (file, text) => {
  expect(faults(file, text)).toEqual([]);
});

test("refuses a cycle within a folder, and allows two ways to one file", () => {
  const within = (files) => layerFaults(Object.keys(files), (file) => files[file]);
  const files = {
    "web/base/a.ts": 'import "./b.js"; import "./c.js";',
    "web/base/b.ts": 'import "./c.js";',
    "web/base/c.ts": "",
  };
  expect(within(files)).toEqual([]);
  expect(within({ ...files, "web/base/c.ts": 'import type { B } from "./b.js";' })).toEqual([
    expect.stringContaining("web/base/b.ts -> web/base/c.ts -> web/base/b.ts"),
  ]);
});
