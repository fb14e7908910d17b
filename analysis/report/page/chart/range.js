import { clamp } from "#page/series.js";
import { Signal } from "#page/signal.js";

/** The part of an axis that is shown. @extends {Signal<Pair>} */
export class Range extends Signal {
    /** @param {Pair} full @param {number} leastSpan */
    constructor(full, leastSpan) {
        super(full);
        this.full = full;
        this.leastSpan = leastSpan;
    }

    get span() {
        return this.value[1] - this.value[0];
    }

    get middle() {
        return (this.value[0] + this.value[1]) / 2;
    }

    get isFull() {
        return this.value === this.full;
    }

    /** @param {number} value */
    holds(value) {
        return value >= this.value[0] && value <= this.value[1];
    }

    /** As near to that as the whole axis allows. @param {number} from @param {number} to */
    show(from, to) {
        const [low, high] = this.full;
        const span = Math.max(to - from, this.leastSpan);
        const start = clamp((from + to - span) / 2, low, high - span);
        this.set(span >= (high - low) * (1 - 1e-9) ? this.full : [start, start + span]);
    }

    /** @param {number} middle */
    centre(middle, span = this.span) {
        this.show(middle - span / 2, middle + span / 2);
    }

    /** A factor of 0 shows all. @param {number} factor @param {number} anchor Stays in its place, if in view. */
    zoom(factor, anchor) {
        if (factor === 0) {
            this.set(this.full);
            return;
        }
        const still = this.holds(anchor) ? anchor : this.middle;
        const by = Math.min(factor, this.span / this.leastSpan);
        this.show(still + (this.value[0] - still) / by, still + (this.value[1] - still) / by);
    }

    /** Turns the page if `value` is out of view. @param {number} value */
    reveal(value) {
        if (!this.holds(value)) {
            this.centre(value + (value > this.value[1] ? 0.4 : -0.4) * this.span);
        }
    }
}
