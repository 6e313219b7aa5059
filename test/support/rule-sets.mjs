import { rules } from "../../src/index";

export const SOURCE_RULES = rules.filter(({ group }) => group === "sources").map(({ name }) => name);

/** Inputs about other things leave signals undriven for brevity. */
export const WITHOUT_SOURCES = Object.fromEntries(SOURCE_RULES.map((name) => [name, "off"]));
