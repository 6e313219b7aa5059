// Builds one driver of a net, in wrappers nested to a random depth.
import { COPIES } from "./copies.mjs";
import { disguise } from "./enables.mjs";
import { INTERFACE_PORTS } from "./interfaces.mjs";
import { JOINS } from "./joins.mjs";
import { LEAVES } from "./leaves.mjs";
import { WHOLE_NETS, PARTS_OF_NETS } from "./ports.mjs";
import { registerEnable, REGISTERS } from "./registers.mjs";

/**
 * @typedef {object} Driver
 * @property {string} net What is driven. It takes a select unless it is one bit wide.
 * @property {number} width
 * @property {string} on One bit. While it is low, the net is released.
 * @property {string} data As wide as the net, and never x or z.
 * @property {number} depth How many more wrappers there may be.
 * @property {{ edge: string, hasReset: boolean, isOnInReset?: boolean }[]} stages The registers that it must yet pass through.
 * @property {string} [strength] As `(weak0, weak1)`.
 * @property {boolean} [isOpenDrain] Its data must stay 0.
 * @property {boolean} [staysWhole] The net's type or a strength matters, so only whole ports may lie in between.
 */

/** @param {Driver} driver */
export function drive(scope, driver) {
  const { random, design } = scope;
  if (driver.depth <= 0 || scope.isInterface) {
    const on = driver.stages.reduce((each, stage) => registerEnable(scope, each, stage), driver.on);
    return scope.use(LEAVES, { ...driver, on });
  }
  const inner = { ...driver, depth: driver.depth - 1 };
  if (driver.stages.length > 0 && random.below(2) === 0) return scope.use(REGISTERS, inner);
  if (design.members.has(driver.net) && random.below(3) > 0) return scope.use(INTERFACE_PORTS, inner);
  if (random.below(3) === 0)
    return drive(scope, { ...inner, on: disguise(scope, driver.on, 1 + random.below(2), false) });
  // Icarus drops the strength of an output that is connected to a concatenation, and resolves each side of a
  // `tran` or a select by its own net type.
  const staysWhole = driver.staysWhole || driver.strength;
  if (staysWhole) return scope.use(WHOLE_NETS, inner);
  return scope.use({ ...WHOLE_NETS, ...random.pick([PARTS_OF_NETS, COPIES, COPIES, JOINS]) }, inner);
}

/** Carries the enable and the data into a child, and drives a net there. */
export function driveInside(child, driver, net) {
  const on = child.port("input", 1, driver.on);
  const data = child.port("input", driver.width, driver.data);
  drive(child, { ...driver, net, on, data });
}

/** Spare bits of data. A wrapper inside may move them onto the net, so an open drain's are low too. */
export const filler = ({ isOpenDrain }, count) => (isOpenDrain ? `${count}'d0` : `a[${count - 1}:0]`);

/** The same driver with `extra` more bits above its own. */
export function widened(driver, extra) {
  return { ...driver, width: driver.width + extra, data: `{${filler(driver, extra)}, ${driver.data}}` };
}

/** Two drivers that take turns, and between them are on when this one is. */
export function halves(scope, driver) {
  const turn = scope.random.pick(["e", "s[0]", "s[1]"]);
  return [turn, `!${turn}`].map((own) => ({ ...driver, on: `(${driver.on} && ${own})`, depth: driver.depth >> 1 }));
}
