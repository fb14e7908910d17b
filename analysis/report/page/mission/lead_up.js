// What the log holds about a hazard's trains, up to its onset.
import { kmh, metres, seconds } from "#page/format.js";
import { hasPeople, PEOPLE_RULE, peopleBefore } from "#page/mission/deeds.js";
import { standingFaults } from "#page/mission/faults.js";
import { lastModeChanges } from "#page/mission/modes.js";
import { errorAt } from "#page/mission/position.js";
import { FATE } from "#page/mission/train.js";
import { actionWord, causeWord, lieWord, lockWord, messageWord, MODE, modeWord } from "#page/mission/words.js";
import { rowAt, rowsWithin } from "#page/series.js";

/** @typedef {import("#page/mission/mission.js").Mission} Mission */
/** @typedef {import("#page/mission/mission.js").Hazard} Hazard */
/** @typedef {import("#page/mission/train.js").Train} Train */
/** @typedef {{time: number, kind: string, who: string, what: string}} Entry */

/** Seconds. */
const LOOK_BACK = 60;
const MOST = { reports: 2, authorities: 2, decisions: 6, lost: 12, points: 8, hazards: 6 };
/** What happens at one instant happens in this order. */
const KINDS = ["put-right", "error", "deed", "order", "report", "release", "request", "move", "lock", "grant", "lost",
    "authority", "decision", "mode", "hazard"];
const LOCK_KINDS = ["request", "lock", "release"];

/** @param {Mission} mission */
export function leadUpRule(mission) {
    return `Listed are each train's last ${MOST.reports} reports, grants and accepted authorities; and of the last ` +
        `${seconds(LOOK_BACK, 0)}, up to ${MOST.lost} lost messages and ${MOST.decisions} decisions of each, ` +
        `${MOST.points} events of points and ${MOST.hazards} hazards. ${hasPeople(mission) ? PEOPLE_RULE : ""}` +
        "That they came before does not make them the cause.";
}

/** @param {ArrayLike<number>} times @param {number} onset */
const recent = (times, onset) => rowsWithin(times, [onset - LOOK_BACK, onset]);

/** @param {ArrayLike<number>} times @param {number} onset */
const before = (times, onset) => rowsWithin(times, [-Infinity, onset]);

/** @param {Entry} one @param {Entry} other */
function inOrder(one, other) {
    return Math.round(1e6 * (one.time - other.time)) || KINDS.indexOf(one.kind) - KINDS.indexOf(other.kind);
}

/** @param {number} eoa @param {number} svl @param {(position: number) => string} words */
function authorityWords(eoa, svl, words) {
    return eoa === svl ? `EoA and SvL ${words(eoa)}` : `EoA ${words(eoa)}, SvL ${words(svl)}`;
}

/** Empty if there is none. An area may reach beyond the authority.
 * @param {{eoa: number, areaFrom: number, areaTo: number, areaMode?: number}} authority
 * @param {(position: number) => string} words */
export function areaWords({ eoa, areaFrom, areaTo, areaMode = MODE.OS }, words) {
    return Number.isNaN(areaFrom) ? ""
        : `${modeWord(areaMode)} from ${words(areaFrom)}${areaTo < eoa ? ` to ${words(areaTo)}` : ""}`;
}

/** @param {string[]} parts */
const listed = (...parts) => parts.filter(Boolean).join(", ");

/** @param {Train} train @param {number} onset @returns {Entry[]} */
function messages({ radio, route, name: who }, onset) {
    const { time, delay, fate, uplink, nid, eoa } = radio;
    const reports = before(time, onset).filter((row) => uplink[row] && fate[row] === FATE.received);
    const arrivals = reports.map((row) => ({
        time: Math.round(1e6 * (time[row] + delay[row])) / 1e6, kind: "report", who,
        what: `${messageWord(nid[row])} reaches the RBC, ${seconds(delay[row], 2)} old: ` +
            `${route.place(radio.front[row])}, ${kmh(radio.speed[row])}`,
    }));
    const lost = recent(time, onset).filter((row) => fate[row] === FATE.lost).map((row) => ({
        time: time[row], kind: "lost", who,
        what: `${messageWord(nid[row])} ${uplink[row] ? "to" : "from"} the RBC is lost` +
            (Number.isNaN(eoa[row]) ? "" : `: EoA ${route.place(eoa[row])}`),
    }));
    return [...arrivals.filter((entry) => entry.time <= onset).sort(inOrder).slice(-MOST.reports),
        ...lost.slice(-MOST.lost)];
}

/** @param {Train} train @param {number} onset @returns {Entry[]} */
function authorities({ authority, views, route, name: who }, onset) {
    const place = (/** @type {number} */ position) => route.place(position);
    /** @param {Table<"time" | "eoa" | "svl">} table @param {Float64Array} area Where that begins.
     * @param {string} kind @param {string} verb @param {(row: number) => string} remark */
    const changes = ({ time, eoa, svl }, area, kind, verb, remark) => before(time, onset)
        .filter((row) => [eoa, svl].some((end) => !Object.is(end[row], end[row - 1] ?? NaN)) ||
            (!Number.isNaN(area[row]) && Number.isNaN(area[row - 1])))
        .slice(-MOST.authorities).map((row) => ({
            time: time[row], kind, who,
            what: Number.isNaN(eoa[row]) ? `has no authority any more ${kind === "grant" ? "at the RBC" : "on board"}`
                : listed(`${verb} ${authorityWords(eoa[row], svl[row], place)}`, remark(row)),
        }));
    const { eoa, areaFrom, areaTo, areaMode } = authority;
    const granted = (/** @type {number} */ row) => listed(
        areaWords({ eoa: views.eoa[row], areaFrom: views.sightFrom[row], areaTo: views.sightTo[row] }, place),
        views.permitted[row] === views.svl[row] ? "for a written order or shunting" : "");
    const accepted = (/** @type {number} */ row) =>
        areaWords({ eoa: eoa[row], areaFrom: areaFrom[row], areaTo: areaTo[row], areaMode: areaMode[row] }, place);
    return [...changes(views, views.sightFrom, "grant", "is granted", granted),
        ...changes(authority, areaFrom, "authority", "accepts", accepted)];
}

/** @param {Train} train @param {number} onset @returns {Entry[]} */
function decisions({ decisions: { time, action, cause, speed }, name: who }, onset) {
    return recent(time, onset).slice(-MOST.decisions).map((row) => ({
        time: time[row], kind: "decision", who,
        what: `${actionWord(action[row])}${cause[row] ? ` for ${causeWord(cause[row])}` : ""}, ` +
            `at ${kmh(speed[row])} measured`,
    }));
}

/** Of the hazard's own point; if it has none, of those on its trains' routes.
 * @param {Mission} mission @param {Hazard} hazard @returns {Entry[]} */
function pointEvents({ layout: { points }, locks, moves, trains }, hazard) {
    const concerned = hazard.point !== null ? [hazard.point]
        : hazard.trains.flatMap((train) => train.route.passages(points).map(({ point }) => point));
    /** @param {Table<"time" | "point">} events @param {(row: number) => {kind: string, what: string}} words */
    const entries = ({ time, point }, words) => recent(time, hazard.time)
        .filter((row) => concerned.includes(point[row]))
        .map((row) => ({ time: time[row], who: `point ${points[point[row]].name}`, ...words(row) }));
    return [
        ...entries(locks, (row) => ({
            kind: LOCK_KINDS[locks.step[row]], what: `is ${lockWord(locks.step[row])} ${trains[locks.train[row]].name}`,
        })),
        ...entries(moves, (row) => ({
            kind: "move",
            what: `${moves.locked[row] ? "is detected in" : "starts to move to"} ${lieWord(moves.lie[row])}`,
        })),
    ].sort(inOrder).slice(-MOST.points);
}

/** In the order of time, with the hazard itself last.
 * @param {Mission} mission @param {Hazard} hazard @returns {Entry[]} */
export function leadUp(mission, hazard) {
    const earlier = mission.hazards.slice(0, mission.hazards.indexOf(hazard)).filter((each) =>
        each.time >= hazard.time - LOOK_BACK && each.trains.some((train) => hazard.trains.includes(train)));
    return [
        ...hazard.trains.flatMap((train) =>
            [messages, authorities, decisions, lastModeChanges].flatMap((of) => of(train, hazard.time))),
        ...peopleBefore(mission, hazard),
        ...pointEvents(mission, hazard),
        ...standingFaults(mission, hazard.time),
        ...[...earlier.slice(-MOST.hazards), hazard].map((each) =>
            ({ time: each.time, kind: "hazard", who: each.name, what: `begins: ${mission.describe(each).who}` })),
    ].sort(inOrder);
}

/** @param {number} way */
const aheadOrBehind = (way) => `${metres(Math.abs(way))} ${way <= -0.05 ? "behind" : "ahead"}`;

/** EoA and SvL are given from the true front.
 * @param {Mission} mission @param {Train} train @param {number} onset @returns {[string, string][]} */
export function standingAt(mission, train, onset) {
    const [truth, belief, view] = [train.truthAt(onset), train.beliefAt(onset), train.viewAt(onset)];
    const way = (/** @type {number} */ position) =>
        (Number.isFinite(position) ? aheadOrBehind(position - truth.front) : "without end");
    const authority = (/** @type {Parameters<typeof areaWords>[0] & {svl: number}} */ held) => (Number.isNaN(held.eoa)
        ? "no authority" : listed(authorityWords(held.eoa, held.svl, way), areaWords(held, way)));
    /** @type {[string, Float64Array][]} */
    const sensors = [["balise", train.balises.time], ["fix", train.fixes.time]];
    const readings = sensors.filter(([, times]) => rowAt(times, onset) >= 0)
        .map(([sensor, times]) => `${sensor} ${seconds(onset - times[rowAt(times, onset)])} ago`);
    const rearLead = (view?.rear ?? NaN) - (truth.front - train.lengthAt(onset));
    /** @type {[string, string | null][]} */
    const rows = [
        ["True speed", kmh(truth.speed)],
        ["Position error", errorAt(train, onset)],
        ["Last readings", readings.join(", ")],
        ["Mode", belief && train.hasOtherModes ? modeWord(belief.mode) : null],
        ["On board", belief && authority(belief)],
        ["Its limit", belief && !Number.isNaN(belief.limit) ? way(belief.limit) : null],
        ["At the RBC", view && `${authority(view)}; ${mission.viewWords(view)}`],
        ["RBC's rear", view &&
            `${metres(Math.abs(rearLead))} ${rearLead >= 0.05 ? "ahead of" : "behind"} the true rear`],
    ];
    return rows.flatMap(([term, value]) => (value ? [[term, value]] : []));
}
