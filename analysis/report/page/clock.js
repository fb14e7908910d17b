import { Range } from "#page/chart/range.js";
import { clamp } from "#page/series.js";
import { Signal } from "#page/signal.js";

/** The one time cursor of a page, and the stretch of time that its charts show. */
export class Clock {
    cursor = new Signal(0);
    playing = new Signal(false);
    /** Seconds of the log for each second of playing. */
    rate = 10;
    #frame = 0;

    /** @param {number} duration @param {number} step The cursor comes to rest on its multiples. */
    constructor(duration, step) {
        this.duration = duration;
        this.step = step;
        this.window = new Range([0, Math.max(duration, step)], 10 * step);
    }

    get time() {
        return this.cursor.value;
    }

    /** To the very instant. @param {number} time */
    moveTo(time) {
        const within = clamp(time, 0, this.duration);
        this.window.reveal(within);
        this.cursor.set(within);
    }

    /** @param {number} time */
    moveNear(time) {
        this.moveTo(Math.round(time / this.step) * this.step);
    }

    pause() {
        cancelAnimationFrame(this.#frame);
        if (this.playing.value) {
            this.playing.set(false);
            this.moveNear(this.time);
        }
    }

    playOrPause() {
        if (this.playing.value) {
            this.pause();
            return;
        }
        if (this.time >= this.duration) {
            this.moveTo(0);
        }
        this.playing.set(true);
        this.#advanceFrom(performance.now());
    }

    /** @param {number} last In milliseconds. */
    #advanceFrom(last) {
        this.#frame = requestAnimationFrame((now) => {
            // A hidden tab gets no frames, and must not leap when it comes back.
            this.moveTo(this.time + this.rate * clamp(now - last, 0, 250) / 1000);
            if (this.time < this.duration) {
                this.#advanceFrom(now);
            } else {
                this.playing.set(false);
            }
        });
    }
}
