// What the log holds about a hazard's trains, up to its onset.
import { kmh, metres, seconds } from "#page/format.js";
import { errorAt } from "#page/mission/position.js";
import { FATE } from "#page/mission/train.js";
import { actionWord, causeWord, lieWord, lockWord, messageWord } from "#page/mission/words.js";
import { rowAt, rowsWithin } from "#page/series.js";

/** @typedef {import("#page/mission/mission.js").Mission} Mission */
/** @typedef {import("#page/mission/mission.js").Hazard} Hazard */
/** @typedef {import("#page/mission/train.js").Train} Train */
/** @typedef {{time: number, kind: string, who: string, what: string}} Entry */

/** Seconds. */
const LOOK_BACK = 60;
const MOST = { reports: 2, authorities: 3, decisions: 6, lost: 12, points: 8, hazards: 6 };

export const LEAD_UP_RULE = `For each train: its last ${MOST.reports} reports and ${MOST.authorities} changes of ` +
    `authority; and of the last ${LOOK_BACK} s, up to ${MOST.lost} lost messages, ${MOST.decisions} decisions, ` +
    `${MOST.points} events of points and ${MOST.hazards} hazards. They came before it; that does not make them its cause.`;

/** @param {ArrayLike<number>} times @param {number} onset */
const recent = (times, onset) => rowsWithin(times, [onset - LOOK_BACK, onset]);

/** @param {Train} train @param {number} onset @returns {Entry[]} */
function messages({ radio, route, name: who }, onset) {
    const { time, delay, fate, uplink, nid } = radio;
    const reports = rowsWithin(time, [-Infinity, onset])
        .filter((row) => uplink[row] && fate[row] === FATE.received && time[row] + delay[row] <= onset);
    const lost = recent(time, onset).filter((row) => fate[row] === FATE.lost);
    const granted = (/** @type {number} */ row) => (Number.isNaN(radio.eoa[row]) ? "" : `: EoA ${route.place(radio.eoa[row])}`);
    return [
        ...reports.slice(-MOST.reports).map((row) => ({
            time: time[row] + delay[row], kind: "report", who,
            what: `${messageWord(nid[row])} reaches the RBC, ${seconds(delay[row], 2)} old: ` +
                `${route.place(radio.front[row])}, ${kmh(radio.speed[row])}`,
        })),
        ...lost.slice(-MOST.lost).map((row) => ({
            time: time[row], kind: "lost", who,
            what: `${messageWord(nid[row])} ${uplink[row] ? "to" : "from"} the RBC is lost${granted(row)}`,
        })),
    ];
}

/** @param {Train} train @param {number} onset @returns {Entry[]} */
function unitEvents({ authority, decisions, route, name: who }, onset) {
    const { eoa, svl } = authority;
    return [
        ...rowsWithin(authority.time, [-Infinity, onset]).slice(-MOST.authorities).map((row) => ({
            time: authority.time[row], kind: "authority", who,
            what: Number.isNaN(eoa[row]) ? "holds no authority any more"
                : `accepts EoA ${route.place(eoa[row])}, SvL ${route.place(svl[row])}`,
        })),
        ...recent(decisions.time, onset).slice(-MOST.decisions).map((row) => ({
            time: decisions.time[row], kind: "decision", who,
            what: actionWord(decisions.action[row]) + (decisions.cause[row] ? ` for ${causeWord(decisions.cause[row])}` : "") +
                `, at ${kmh(decisions.speed[row])} measured`,
        })),
    ];
}

/** Of the hazard's own point; if it has none, of those on its trains' routes.
 * @param {Mission} mission @param {Hazard} hazard @returns {Entry[]} */
function pointEvents({ layout, locks, moves, trains }, hazard) {
    const concerned = hazard.point !== null ? [hazard.point]
        : hazard.trains.flatMap((train) => train.route.passages(layout.points).map(({ point }) => point));
    /** @param {Table<"time" | "point">} events @param {(row: number) => string} words */
    const entries = (events, words) => recent(events.time, hazard.time)
        .filter((row) => concerned.includes(events.point[row]))
        .map((row) => ({ time: events.time[row], kind: "point", who: layout.points[events.point[row]].name, what: words(row) }));
    return [...entries(locks, (row) => `${lockWord(locks.step[row])} ${trains[locks.train[row]].name}`),
        ...entries(moves, (row) => `${moves.locked[row] ? "is detected" : "starts to move to"} ${lieWord(moves.lie[row])}`)]
        .sort((one, other) => one.time - other.time).slice(-MOST.points);
}

/** In the order of time. @param {Mission} mission @param {Hazard} hazard @returns {Entry[]} */
export function leadUp(mission, hazard) {
    const earlier = mission.hazards.slice(0, mission.hazards.indexOf(hazard))
        .filter((each) => each.time >= hazard.time - LOOK_BACK && each.trains.some((train) => hazard.trains.includes(train)));
    return [
        ...hazard.trains.flatMap((train) => [...messages(train, hazard.time), ...unitEvents(train, hazard.time)]),
        ...pointEvents(mission, hazard),
        ...[...earlier.slice(-MOST.hazards), hazard].map((each) =>
            ({ time: each.time, kind: "hazard", who: mission.describe(each).who, what: `${each.name} begins` })),
    ].sort((one, other) => one.time - other.time);
}

/** @param {Train} train @param {number} onset @returns {[string, string][]} */
export function standingAt(train, onset) {
    const [truth, belief, view] = [train.truthAt(onset), train.beliefAt(onset), train.viewAt(onset)];
    const wayTo = (/** @type {number} */ mark) =>
        `${metres(Math.abs(mark - truth.front))} ${mark < truth.front - 0.05 ? "behind" : "ahead"}`;
    /** @type {[string, Float64Array][]} */
    const sensors = [["balise", train.balises.time], ["GNSS fix", train.fixes.time]];
    const readings = sensors.filter(([, times]) => rowAt(times, onset) >= 0)
        .map(([sensor, times]) => `${sensor} ${seconds(onset - times[rowAt(times, onset)])} ago`);
    /** @type {[string, string | false | null][]} */
    const rows = [
        ["True speed", kmh(truth.speed)],
        ["Position error", errorAt(train, onset)],
        ["Last readings", readings.join(", ")],
        ["From true front", belief && Number.isFinite(belief.eoa) && `EoA ${wayTo(belief.eoa)}, SvL ${wayTo(belief.svl)}`],
        ["At the RBC", view && `report ${seconds(view.age)} old; its rear is ` +
            `${metres(Math.abs(truth.front - train.length - view.rear))} ` +
            `${view.rear > truth.front - train.length ? "ahead of" : "behind"} the true one`],
    ];
    return rows.flatMap(([term, value]) => (value ? [[term, value]] : []));
}
