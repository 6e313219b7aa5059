// Pieces of Verilog text. What Icarus cannot read is spelt twice: as it is meant, and flattened for a twin design.

const TWO_SPELLINGS = /«([^«¦»]*)¦([^«¦»]*)»/g;

export const spelt = (meant, flattened) => `«${asMeant(meant)}¦${asFlattened(flattened)}»`;
export const asMeant = (text) => text.replace(TWO_SPELLINGS, "$1");
export const asFlattened = (text) => text.replace(TWO_SPELLINGS, "$2");

export const range = (width) => (width > 1 ? `[${width - 1}:0] ` : "");
export const floating = (width) => `${width}'bz`;
export const indexes = (count) => Array.from({ length: count }, (_, at) => at);
export const indented = (items) => items.map((item) => `${item.replace(/^/gm, "  ")}\n`).join("");

/** `count` bits from `low` upwards. A one-bit signal is a scalar, or a select already, and takes no select. */
export function slice(name, width, low, count = 1) {
  if (count === width) return name;
  return count === 1 ? `${name}[${low}]` : `${name}[${low + count - 1}:${low}]`;
}

export function reversed(name, width) {
  return `{${indexes(width)
    .map((at) => slice(name, width, at))
    .join(", ")}}`;
}

export const renamed = (text, names) =>
  text.replace(/\w+/g, (word) => (Object.hasOwn(names, word) ? names[word] : word));
