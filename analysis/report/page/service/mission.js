import { html, note, section, table } from "#page/dom.js";
import { counted, fixed, NONE, seconds, spaced, whole } from "#page/format.js";
import { trainName } from "#page/mission/state_table.js";
import { notice } from "#page/shell.js";

/** @typedef {import("#page/mission/mission.js").Mission} Mission */

/** @param {number | null} span In seconds. */
const minutes = (span) => (span === null ? NONE : `${fixed(span / 60, 2)}\u00a0min`);

/** @param {number | null} kept @param {number | null} planned */
const lateBy = (kept, planned) => seconds((kept ?? NaN) - (planned ?? NaN));

/** @param {Mission} mission */
function timedTrains({ facts, trains }) {
    return (facts.result?.journeys ?? []).flatMap(({ delay }, index) =>
        (delay ? [{ ...delay, train: trains[index] }] : []));
}

/** Each as a time and a position on the train's route. @param {Mission} mission @param {number} train
 * @returns {Pair[]} */
export function plannedTimes({ facts }, train) {
    return (facts.result?.journeys[train]?.delay?.points ?? []).flatMap((point) =>
        [point.plannedArrival, point.plannedDeparture].flatMap((time) =>
            (time === null ? [] : [/** @type {Pair} */ ([time, point.position])])));
}

/** @param {Mission} mission */
export function delayNotice(mission) {
    const service = mission.facts.result?.service;
    if (!service) {
        return null;
    }
    const trains = timedTrains(mission);
    const punctual = trains.filter((train) => train.punctual).length;
    const atLeast = trains.every((train) => train.arrived) ? "" : "at least ";
    return notice(punctual < trains.length ? "caution" : "calm", `Delay in all: ${atLeast}${minutes(service.delay)}.`,
        service.knockOn !== null && `${minutes(service.knockOn)} of it is knock-on. `,
        `Punctual: ${whole(punctual)} of ${counted(trains.length, "train")}. Category: ${spaced(service.category)}.`);
}

/** @param {Mission} mission */
export function timetableSection(mission) {
    const service = mission.facts.result?.service;
    if (!service) {
        return null;
    }
    const trains = timedTrains(mission);
    const delays = trains.map(({ train, arrived, delay, knockOn, punctual, category }) => [trainName(train),
        (arrived ? "" : "at least ") + minutes(delay), minutes(knockOn === null ? null : delay - knockOn),
        minutes(knockOn), punctual ? "yes" : "no", spaced(category)]);
    const times = trains.flatMap(({ train, points }) => points.map((point) => [train.name, point.name,
        seconds(point.plannedArrival), seconds(point.arrival), lateBy(point.arrival, point.plannedArrival),
        seconds(point.plannedDeparture), seconds(point.departure), lateBy(point.departure, point.plannedDeparture)]));
    return section("service", "Service",
        table("lrrrll", ["Train", "Delay", "Primary", "Knock-on", "Punctual", "Category"], delays),
        note(`Delay counts at the end of a journey, and a train is punctual under ${minutes(service.punctualUnder)}. `,
            "Primary delay is what it also has alone on the railway, under the same disturbances. A train that ",
            "did not arrive counts with its delay so far."),
        html("details", { id: "timing-points" }, html("summary", {}, "Planned and kept times"),
            table("llrrrrrr", ["Train", "At", "Due", "Arrived", "Late by", "To depart", "Departed", "Late by"],
                times)));
}
