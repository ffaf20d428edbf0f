import { setImmediate as nextTurn } from 'node:timers/promises';

export const DAY = 86_400_000;
const MAX_TURNS = 200_000;

/**
 * Lets one waiting store call go on at a time, chosen by `random`, so a seed always gives the same interleaving. It also
 * owns the clock, which starts at a midnight and moves by what `tick` gives at each step.
 */
export class Scheduler {
  now = 20_000 * DAY;
  #step = 0;
  #waiting = [];
  #random;
  #tick;

  constructor(random, tick) {
    this.#random = random;
    this.#tick = tick;
  }

  /** Resolves in its turn, which comes only after `stall` other steps, unless nothing else can go on. */
  turn(stall = 0) {
    return new Promise((resume) => this.#waiting.push({ resume, due: this.#step + stall }));
  }

  async run(work) {
    const real = { now: Date.now, random: Math.random, setTimeout };
    Date.now = () => this.now;
    // Every random wait before a retry is then for no time, and becomes a turn like any other.
    Math.random = () => 0;
    globalThis.setTimeout = (done, delay) =>
      delay === 0 ? void this.turn(this.#random(10)).then(done) : real.setTimeout(done, delay);
    try {
      let isDone = false;
      const result = work().finally(() => {
        isDone = true;
      });
      result.catch(() => {});
      for (let turns = 0; !isDone; turns++) {
        if (turns === MAX_TURNS) throw new Error('The actors never finished.');
        // By the next turn of the event loop, every actor has reached its next store call.
        await nextTurn();
        this.#resumeOne();
      }
      return await result;
    } finally {
      Date.now = real.now;
      Math.random = real.random;
      globalThis.setTimeout = real.setTimeout;
    }
  }

  #resumeOne() {
    if (this.#waiting.length === 0) return;
    this.#step = Math.max(this.#step + 1, Math.min(...this.#waiting.map(({ due }) => due)));
    this.now += this.#tick();
    const ready = this.#waiting.filter(({ due }) => due <= this.#step);
    const chosen = ready[this.#random(ready.length)];
    this.#waiting.splice(this.#waiting.indexOf(chosen), 1);
    chosen.resume();
  }
}
