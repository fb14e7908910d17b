import { tableOf } from "#page/data.js";
import { countWhile, rowAt, series } from "#page/series.js";

export const BODY = { offTrack: 0, onTrack: 1, wrecked: 2 };
export const FATE = { underWay: 0, received: 1, lost: 2 };

const COLOURS = 6;
/** Metres: more than the rounding of the tables can add up to. */
const ROUNDING = 0.003;

/** One train's tables, and its state at any time. */
export class Train {
    /** @param {number} index @param {MissionFacts} facts @param {Tables} tables
     * @param {import("#page/mission/route.js").Route} route */
    constructor(index, facts, tables, route) {
        /** @template {string} Column @param {string} name @returns {Table<Column>} */
        const own = (name) => tableOf(tables, `${name}/${index}`);
        this.index = index;
        this.name = facts.layout.trains[index].name;
        this.length = facts.layout.trains[index].length;
        this.recorded = facts.layout.trains[index].recorded;
        this.colour = `var(--train-${index % COLOURS})`;
        this.route = route;
        this.cycle = facts.cycle;
        /** @type {Table<"time" | "length">} */
        this.parting = own("parting");
        /** @type {Motion} */
        this.motion = own("motion");
        /** @type {Table<"time" | "eoa" | "svl">} */
        this.authority = own("authority");
        /** @type {Table<"time" | "deadline">} */
        this.contact = own("contact");
        /** @type {Limits} */
        this.limits = own("limits");
        /** @type {Table<"time" | "action" | "cause" | "front" | "speed">} */
        this.decisions = own("decisions");
        /** @type {Views} */
        this.views = own("views");
        /** @type {Table<"time" | "location">} */
        this.balises = own("balises");
        /** @type {Table<"time">} */
        this.fixes = own("fixes");
        /** @type {Messages} */
        this.radio = own("radio");
        /** Of its last cycle. From then on its unit is off, and its body stays as it is. */
        this.end = Math.min((this.motion.time.at(-1) ?? -Infinity) + this.cycle, facts.duration);
    }

    /** What is left of it by then. @param {number} time */
    lengthAt(time) {
        return time >= this.parting.time[0] ? this.parting.length[0] : this.length;
    }

    /** Over time, while it is on the track. @param {(row: number) => number} value */
    whileOnTrack(value) {
        return series(this.motion.time, (row) => (this.motion.body[row] === BODY.offTrack ? NaN : value(row)));
    }

    /** Within a cycle the motion is exact, and what the unit believes holds. Between kept cycles, both are linear.
     * @param {number} time */
    #between(time) {
        const { time: times, acceleration } = this.motion;
        const row = rowAt(times, time);
        const isGap = Number.isNaN(acceleration[row]);
        const share = isGap ? (time - times[row]) / (times[row + 1] - times[row]) : 0;
        const valueOf = (/** @type {Float64Array} */ column) =>
            (isGap ? column[row] + share * (column[row + 1] - column[row]) : column[row]);
        return { row, isGap, valueOf };
    }

    /** @param {number} time */
    isInterpolatedAt(time) {
        const { row, isGap } = this.#between(time);
        return isGap && time - this.motion.time[row] > this.cycle / 1000;
    }

    /** @param {number} time */
    truthAt(time) {
        const { row, isGap, valueOf } = this.#between(time);
        if (row < 0) {
            return { front: NaN, speed: NaN, body: BODY.offTrack };
        }
        const { front, speed, acceleration, body } = this.motion;
        if (isGap) {
            return { front: valueOf(front), speed: valueOf(speed), body: body[row] };
        }
        const toStandstill = acceleration[row] < 0 ? -speed[row] / acceleration[row] : Infinity;
        const elapsed = Math.max(Math.min(time - this.motion.time[row], this.cycle, toStandstill), 0);
        const reached = front[row] + elapsed * (speed[row] + acceleration[row] * elapsed / 2);
        if (body[row + 1] === BODY.wrecked && reached > front[row + 1] + ROUNDING) {
            return { front: front[row + 1], speed: 0, body: BODY.wrecked };
        }
        return { front: reached, speed: Math.max(speed[row] + acceleration[row] * elapsed, 0), body: body[row] };
    }

    /** The first cycle with its front there or beyond; else its last. @param {number} position */
    timeOfPassing(position) {
        const cycles = Math.floor(Math.max(this.end, 0) / this.cycle);
        return this.cycle * countWhile(cycles, (cycle) => !(this.truthAt(cycle * this.cycle).front >= position));
    }

    /** Null while the unit does not run. @param {number} time */
    beliefAt(time) {
        const { row, valueOf } = this.#between(time);
        if (row < 0 || time > this.end) {
            return null;
        }
        const { error, behind, ahead, speedError, mode, intervention } = this.motion;
        const truth = this.truthAt(time);
        const granted = rowAt(this.authority.time, time);
        return {
            front: truth.front - valueOf(error),
            speed: Math.max(truth.speed - valueOf(speedError), 0),
            error: valueOf(error),
            behind: valueOf(behind),
            ahead: valueOf(ahead),
            mode: mode[row],
            intervention: intervention[row],
            eoa: this.authority.eoa[granted] ?? NaN,
            svl: this.authority.svl[granted] ?? NaN,
            deadline: this.contact.deadline[rowAt(this.contact.time, time)] ?? NaN,
        };
    }

    /** Null while the RBC does not know the train. @param {number} time */
    viewAt(time) {
        const { time: times, age, rear, front, eoa, svl, heldBy } = this.views;
        const row = rowAt(times, time);
        if (row < 0 || Number.isNaN(front[row])) {
            return null;
        }
        return {
            rear: rear[row], front: front[row], eoa: eoa[row], svl: svl[row], heldBy: heldBy[row],
            age: Math.max(age[row] + time - times[row], 0),
        };
    }

    /** The periods in which a test holds for its cycles. @param {(row: number) => boolean} holds */
    periods(holds) {
        /** @type {Stretch[]} */
        const periods = [];
        const { time } = this.motion;
        for (let row = 0; row < time.length; row++) {
            if (holds(row)) {
                const from = time[row];
                while (row < time.length && holds(row)) {
                    row++;
                }
                periods.push({ from, to: time[row] ?? this.end });
            }
        }
        return periods;
    }
}
