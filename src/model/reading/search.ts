// Whether a point of a graph leads to a goal. The graph may have loops, and is made as it is walked. Tarjan's
// algorithm settles every point that a search touches, so all searches together visit each point once.

export const GOAL = "goal";
/** A way that may lead on, but could not be followed. */
export const FOG = "fog";

export type Step = Point | typeof GOAL | typeof FOG;
export type Answer = "yes" | "no" | "unknown";

export class Point {
  answer: Answer | undefined;
  /** Its place on the stack of the search at hand. */
  place = -1;

  constructor(readonly steps: () => Iterable<Step>) {}
}

interface Frame {
  readonly point: Point;
  readonly steps: Iterator<Step>;
  /** The lowest place on the stack that it is known to lead to. */
  lowest: number;
  isFoggy: boolean;
}

export function leadsToGoal(start: Point): Answer {
  /** All of these lead to the point at hand. */
  const open: Point[] = [];
  const frames: Frame[] = [];
  const enter = (point: Point): void => {
    point.place = open.push(point) - 1;
    frames.push({ point, steps: point.steps()[Symbol.iterator](), lowest: point.place, isFoggy: false });
  };
  const settle = (from: number, answer: Answer | undefined): void => {
    for (const point of open.splice(from)) [point.answer, point.place] = [answer, -1];
  };
  try {
    if (!start.answer) enter(start);
    for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
      const next = frame.steps.next();
      if (next.done) {
        frames.pop();
        if (frame.lowest === frame.point.place) settle(frame.lowest, frame.isFoggy ? "unknown" : "no");
        const caller = frames.at(-1);
        if (caller)
          [caller.lowest, caller.isFoggy] = [Math.min(caller.lowest, frame.lowest), caller.isFoggy || frame.isFoggy];
        continue;
      }
      const step = next.value;
      if (step === GOAL || (step !== FOG && step.answer === "yes")) {
        settle(0, "yes");
        break;
      }
      if (step === FOG || step.answer) frame.isFoggy ||= step === FOG || step.answer === "unknown";
      else if (step.place >= 0) frame.lowest = Math.min(frame.lowest, step.place);
      else enter(step);
    }
  } finally {
    // A search that ran out of budget leaves its points as it found them.
    settle(0, undefined);
  }
  return start.answer ?? "unknown";
}
