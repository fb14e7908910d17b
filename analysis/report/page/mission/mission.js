import { Clock } from "#page/clock.js";
import { tableOf } from "#page/data.js";
import { amount, kmh, metres, seconds } from "#page/format.js";
import { hazardKeys, markHazards } from "#page/mission/hazard_marks.js";
import { posted, Route } from "#page/mission/route.js";
import { occupations } from "#page/mission/sections.js";
import { Train } from "#page/mission/train.js";
import { rowAt } from "#page/series.js";
import { Signal } from "#page/signal.js";

/** @typedef {Omit<HazardFacts, "trains"> & HazardKind & {trains: Train[]}} Hazard */

export const LOCK_STEP = { requested: 0, granted: 1, released: 2 };
/** Seconds that are shown before and after a hazard that is chosen. */
const AROUND_HAZARD = [45, 15];

/** A mission's data, and what the reader has chosen of it. */
export class Mission {
    /** @type {Signal<Hazard | null>} */
    chosen = new Signal(/** @type {Hazard | null} */ (null));

    /** @param {MissionFacts} facts @param {Tables} tables */
    constructor(facts, tables) {
        const { layout } = facts;
        const routes = layout.routes.map((legs) => new Route(legs, layout.tracks));
        this.facts = facts;
        this.layout = layout;
        this.trains = layout.trains.map((train, index) => new Train(index, facts, tables, routes[train.route]));
        /** @type {Table<"time" | "point" | "train" | "step">} */
        this.locks = tableOf(tables, "locks");
        /** @type {Table<"time" | "point" | "lie" | "locked">} */
        this.moves = tableOf(tables, "moves");
        /** @type {Table<"time" | "section" | "occupied">} */
        this.occupancy = tableOf(tables, "occupancy");
        this.occupations = occupations(this);
        /** @type {Table<"time" | "fault" | "health">} */
        this.faults = tableOf(tables, "faults");
        /** @type {Orders} */
        this.orders = tableOf(tables, "orders");
        const kinds = Object.fromEntries(layout.hazards.map((kind) => [kind.name, kind]));
        /** In the order of their onsets. @type {Hazard[]} */
        this.hazards = facts.hazards
            .map((each) => ({ ...each, ...kinds[each.name], trains: each.trains.map((index) => this.trains[index]) }))
            .sort((one, other) => one.time - other.time);
        this.clock = new Clock(facts.duration, facts.cycle);
        this.followed = new Signal(this.trains[0]);
    }

    /** The followed train, and those that share the chosen hazard with it. */
    get featured() {
        const involved = this.chosen.value?.trains ?? [];
        const followed = this.followed.value;
        return involved.includes(followed) ? [followed, ...involved.filter((each) => each !== followed)] : [followed];
    }

    /** Moves the cursor there, and leaves the zoom. @param {Hazard} hazard */
    pointAt(hazard) {
        this.clock.pause();
        this.clock.moveTo(hazard.time);
        this.followed.set(hazard.trains[0]);
        this.chosen.set(hazard);
    }

    /** @param {Hazard} hazard */
    choose(hazard) {
        this.clock.pause();
        this.clock.window.show(hazard.time - AROUND_HAZARD[0], hazard.time + AROUND_HAZARD[1]);
        this.pointAt(hazard);
    }

    /** @param {1 | -1} step */
    chooseNext(step) {
        const { hazards, chosen } = this;
        if (hazards.length > 0) {
            const index = chosen.value ? hazards.indexOf(chosen.value) : 0;
            this.choose(hazards[(index + step + hazards.length) % hazards.length]);
        }
    }

    /** By point. `holder` is the train that it is locked for. @param {number} time */
    pointsAt(time) {
        const { moves, locks } = this;
        const states = this.layout.points.map((point) =>
            ({ lie: point.initialLie, moving: false, holder: /** @type {Train | null} */ (null) }));
        for (let row = 0, last = rowAt(moves.time, time); row <= last; row++) {
            Object.assign(states[moves.point[row]], { lie: moves.lie[row], moving: !moves.locked[row] });
        }
        for (let row = 0, last = rowAt(locks.time, time); row <= last; row++) {
            const [state, train] = [states[locks.point[row]], this.trains[locks.train[row]]];
            if (locks.step[row] === LOCK_STEP.granted) {
                state.holder = train;
            } else if (locks.step[row] === LOCK_STEP.released && state.holder === train) {
                state.holder = null;
            }
        }
        return states;
    }

    /** Who, where and by how much. @param {Hazard} hazard */
    describe(hazard) {
        const [first, ...others] = hazard.trains.map((train) => train.name);
        const point = hazard.point === null ? "" : `, point ${this.layout.points[hazard.point].name}`;
        return {
            who: first + (others.length > 0 ? ` with ${others.join(" and ")}` : "") + point,
            where: `${posted(this.layout.tracks[hazard.track], hazard.position)}, ${kmh(hazard.speed)}`,
            excess: `${amount(hazard.excess, hazard.unit)} ${this.facts.result ? "at worst" : "at the onset"}`,
        };
    }

    /** @param {{age: number, heldBy: number}} view Of the RBC. */
    viewWords({ age, heldBy }) {
        return `report ${seconds(age)} old${Number.isNaN(heldBy) ? "" : `, held by ${this.trains[heldBy].name}`}`;
    }

    /** Says so where figures lie between the cycles that the page holds. @param {number} time */
    instant(time) {
        const isInterpolated = this.featured.some((train) => train.isInterpolatedAt(time));
        const within = isInterpolated ? ` (interpolated, to ${metres(this.facts.thinning.position, 2)} and ` +
            `${kmh(this.facts.thinning.speed, 2)})` : "";
        return `At ${seconds(time, 2)}${within}`;
    }

    /** Draws the hazards that have a pixel, and returns their keys.
     * @param {import("#page/chart/panel.js").Panel} panel @param {(hazard: Hazard) => Pair | null} pixelOf */
    markHazards(panel, pixelOf) {
        const placed = this.hazards.filter((hazard) => pixelOf(hazard)?.every(Number.isFinite));
        markHazards(panel, placed, this.chosen.value, (hazard) => pixelOf(hazard) ?? [NaN, NaN]);
        return hazardKeys(placed);
    }
}
