import { crc32 } from "node:zlib";
import { expect, test } from "vitest";
import { chartToPng } from "../../../web/present/index.js";
import { withResolution } from "../../../web/present/render/png-resolution.js";

test("the resolution is a valid chunk right after the header", async () => {
  const png = Buffer.from(Array.from({ length: 60 }, (_, i) => i));
  const marked = Buffer.from(await withResolution(new Blob([png]), 300).arrayBuffer());
  const chunk = marked.subarray(33, 54);
  expect(Buffer.concat([marked.subarray(0, 33), marked.subarray(54)])).toEqual(png);
  // Nine bytes of "pHYs": 11,811 dots per metre both ways.
  expect(chunk.subarray(0, 17).toString("hex")).toBe("000000097048597300002e2300002e2301");
  expect(chunk.readUint32BE(17)).toBe(crc32(chunk.subarray(4, 17)));
});

test("Node is told to use SVG", async () => {
  await expect(chartToPng({})).rejects.toMatchObject({ code: "unsupported" });
});
