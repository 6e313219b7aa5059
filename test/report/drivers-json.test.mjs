import { expect, test } from "vitest";
import { formatDriversJson } from "../../src/report/drivers/json";
import { conflict, net, reportOfText, unproved } from "./drivers-samples.mjs";

test("every field of the report is written, under version 1, in the order given", () => {
  const report = { nets: [net(), conflict, unproved], notes: ["module PLL is not defined"] };
  expect(JSON.parse(formatDriversJson(report))).toEqual({ version: 1, ...report });
});

test("odd characters read back unchanged", () => {
  const report = reportOfText('"\\\n\x1b<é');
  expect(JSON.parse(formatDriversJson(report))).toEqual({ version: 1, ...report });
});

test("characters that command a terminal are written as escapes", () => {
  expect(formatDriversJson({ nets: [], notes: ["\x9b\u202e"] })).toContain(String.raw`"\u009b\u202e"`);
});
