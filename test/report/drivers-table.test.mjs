import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { formatDriversTable } from "../../src/report/drivers/table";
import { conflict, driver, net, openDrain, reportOfText, unproved } from "./drivers-samples.mjs";

const tableOf = (nets, notes = []) => formatDriversTable({ nets, notes }, { color: false });

test("a conflict is shown with its witness and drivers", () => {
  expect(tableOf([conflict], ["module PLL is not defined"])).toBe(`top.data  wire, 8 bits, 3 drivers  rtl/top.v:4
  conflict: drivers 1 and 3 are both on when top.addr = 4'h8; the net resolves to x
  idle z: floats when no driver is on
  #  bits   kind                     source        instance   data   enable
  1  [7:0]  three-state              rtl/rom.v:9   top.u_rom  rom_q  addr < 4'h9
  2  [3:0]  three-state, registered  rtl/top.v:21  top        io_q   io_sel
  3  [7:0]  three-state              rtl/ram.v:9   top.u_ram  ram_q  addr[3]

note: module PLL is not defined
1 net: 1 conflict
`);
});

test("conflicts come first, and an unproved net says why", () => {
  const table = tableOf([net(), openDrain, unproved, conflict]);
  expect(table.match(/^top\.\w+/gm)).toEqual(["top.data", "top.pad", "top.bus", "top.sda"]);
  expect(table).toContain("unproved: one driver is unknown");
  expect(table).toContain("(module IOBUF is not defined)");
});

test("a report of no nets says so", () => {
  expect(tableOf([])).toBe("No net has a three-state driver or several drivers.\n");
});

test("one long cell does not widen the other rows", () => {
  const table = tableOf([net({ drivers: [driver({ data: "a".repeat(300) }), driver()] })]);
  expect(table.split("\n").filter((line) => line.length > 100)).toHaveLength(1);
});

test("colour changes no text", () => {
  const colored = formatDriversTable({ nets: [conflict, net()], notes: [] }, { color: true });
  expect(colored).toContain("\x1b[31m");
  expect(stripVTControlCharacters(colored)).toBe(tableOf([conflict, net()]));
});

test("control characters of the source never reach the terminal", () => {
  const table = formatDriversTable(reportOfText("a\x1b[2J\n  b"), { color: false });
  expect(table).toContain("a<U+001B>[2J b");
  expect(table).not.toContain("\x1b");
});
