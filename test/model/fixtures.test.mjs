import { expect, test } from "vitest";
import { reportDrivers } from "../../src/index";
import { markedFixtures } from "../support/marked-fixtures.mjs";

test.each(markedFixtures.filter(({ verdicts }) => Object.keys(verdicts).length > 0))(
  "$name gives its marked verdicts",
  async ({ name, options, verdicts }) => {
    const { nets } = await reportDrivers(name, options);
    expect(Object.fromEntries(nets.map((net) => [net.name, net.verdict]))).toMatchObject(verdicts);
  },
);
