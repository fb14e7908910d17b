// What people did and ordered, in words.
import { kmh, metres, seconds, spaced } from "#page/format.js";
import { restrictionsOn } from "#page/mission/restrictions.js";
import { posted } from "#page/mission/route.js";
import { KEY_WORDS, STEP } from "#page/mission/words.js";
import { rowsWithin } from "#page/series.js";

/** @typedef {import("#page/mission/mission.js").Mission} Mission */
/** @typedef {import("#page/mission/lead_up.js").Entry} Entry */

/** By `Deed.Step`. */
const KINDS = ["deed", "error", "put-right"];
/** In the lead-up to a hazard. */
const MOST = { errors: 4, deeds: 3, orders: 4 };

export const PEOPLE_RULE = `However long ago, so are the last ${MOST.errors} errors of each driver and of the ` +
    `dispatcher; and for these trains the last ${MOST.deeds} deeds, ${MOST.orders} orders and changes of mode. `;

/** As a deed, and as what an error is made in. @type {Record<string, [string, string] | undefined>} */
const ACTIONS = {
    accelerate: ["accelerates", "accelerating"],
    brake: ["brakes", "braking"],
    stop: ["stops", "stopping"],
    acknowledge: ["acknowledges", "acknowledging"],
    report: ["reports to the dispatcher", "reporting"],
    change_mode: ["asks the unit for another mode", "changing the mode"],
    couple: ["couples or uncouples", "coupling or uncoupling"],
    close_desk: ["closes the desk", "closing the desk"],
    order: ["gives an order", "giving an order"],
    lift: ["lifts an order", "lifting an order"],
    on_sight_route: ["sets a route on sight", "setting a route on sight"],
    release: ["ends the enquiry into a trip", "the release after a trip"],
    written_order: ["dictates a written order", "a written order"],
};

/** These can end in a key on the desk. */
const KEYED = ["acknowledge", "change_mode", "close_desk"];

/** By `DispatcherOrder.Kind`, but for a restriction. @type {((from: string, to: string) => string)[]} */
const ORDERS = [
    () => "",
    () => "emergency stop",
    (from) => `hold before ${from}`,
    (from, to) => `on sight from ${from} to ${to}`,
    (from) => `shunt from ${from}`,
    () => "sweep the track ahead on sight",
    () => "route on sight to join",
    () => "release after a trip",
    (from) => `keep track for a written order from ${from}`,
    () => "remove it, as it has left the line",
];

/** What a deed came to, which a wrong one's name would hide. Empty if the log tells no more than the name.
 * @param {import("#page/mission/train.js").Train} train @param {Deed} deed */
function outcome(train, { time, action }) {
    if (action === "written_order") {
        const limit = train.writtenLimitAt(time);
        return Number.isNaN(limit) ? `has no track to give ${train.name} by a written order`
            : `dictates a written order for ${train.name}, booked with the SvL ${train.route.place(limit)}`;
    }
    const [row] = KEYED.includes(action) ? rowsWithin(train.keys.time, [time, time]) : [];
    return KEY_WORDS[train.keys.key[row]] ?? "";
}

/** @param {Mission} mission @param {Deed} deed @returns {Entry} */
function deedEntry({ trains }, deed) {
    const { time, train, who, action, step, error } = deed;
    const name = train === null ? null : trains[train].name;
    const [does, doing] = ACTIONS[action] ?? [spaced(action), spaced(action)];
    const isDriver = who === "driver" && name !== null;
    const whose = isDriver || name === null ? "" : ` for ${name}`;
    const slip = `${doing}${whose}: ${spaced(error ?? "")}`;
    const done = (train !== null && outcome(trains[train], deed)) || does + whose;
    return {
        time, kind: KINDS[step], who: isDriver ? `driver of ${name}` : who,
        what: [done, `errs in ${slip}`, `puts right the error in ${slip}`][step],
    };
}

/** @param {Mission} mission @param {number} row @returns {Entry} */
function orderEntry({ orders, layout, trains }, row) {
    const start = { time: orders.time[row], kind: "order", who: "RBC" };
    const verb = orders.lifted[row] ? "takes the lifting of the order" : "takes the order";
    if (Number.isNaN(orders.train[row])) {
        const { track, from, to, speed } = layout.restrictions[orders.restriction[row]];
        const place = `${posted(layout.tracks[track], from)} to ${metres(layout.tracks[track].origin + to)}`;
        return { ...start, what: `${verb} for all trains: at most ${kmh(speed)} from ${place}` };
    }
    const { route, name } = trains[orders.train[row]];
    const words = ORDERS[orders.kind[row]](route.place(orders.from[row]), route.place(orders.to[row]));
    return { ...start, what: `${verb} for ${name}: ${words}` };
}

/** When each error was put right, where the log leaves no doubt which one that was. @param {Deed[]} deeds */
function remedies(deeds) {
    /** @type {Map<Deed, number>} */
    const found = new Map();
    /** @type {Map<string, {errors: Deed[], mended: number}>} */
    const open = new Map();
    for (const deed of deeds.filter(({ step }) => step !== STEP.done)) {
        const key = [deed.train, deed.action, deed.error].join();
        // A person is at one such action for a train at a time, but the dispatcher has many orders in hand.
        const isOneOfMany = deed.action === "order" || deed.action === "lift";
        const same = open.get(key) ?? { errors: [], mended: 0 };
        open.set(key, same);
        if (deed.step === STEP.error) {
            same.errors = isOneOfMany ? [...same.errors, deed] : [deed];
        } else if (++same.mended >= same.errors.length) {
            if (same.errors.length === 1) {
                found.set(same.errors[0], deed.time);
            }
            open.delete(key);
        }
    }
    return found;
}

/** @param {Mission} mission */
export const hasPeople = ({ facts, orders }) => facts.deeds.length > 0 || orders.time.length > 0;

/** In the order of time. @param {Mission} mission */
export function allDeedsAndOrders(mission) {
    const { deeds } = mission.facts;
    const putRight = remedies(deeds);
    const entries = deeds.map((deed) => {
        const entry = deedEntry(mission, deed);
        const mended = putRight.get(deed);
        return mended === undefined ? entry : { ...entry, what: `${entry.what}; put right at ${seconds(mended)}` };
    });
    return entries.concat(d3.range(mission.orders.time.length).map((row) => orderEntry(mission, row)))
        .sort((one, other) => one.time - other.time);
}

/** The dispatcher's errors count whichever train they were for, since a wrong order goes to another.
 * @param {Mission} mission @param {import("#page/mission/mission.js").Hazard} hazard @returns {Entry[]} */
export function peopleBefore(mission, { time: onset, trains }) {
    const slips = mission.facts.deeds.filter(({ time, step }) => step !== STEP.done && time <= onset);
    const byPerson = [slips.filter(({ who }) => who !== "driver"),
        ...trains.map(({ index }) => slips.filter(({ who, train }) => who === "driver" && train === index))];
    const errors = byPerson.flatMap((own) => {
        const firstShown = own.filter(({ step }) => step === STEP.error).at(-MOST.errors);
        return own.slice(firstShown ? own.indexOf(firstShown) : 0);
    });
    const deeds = mission.facts.deeds.filter(({ time, step, train }) =>
        step === STEP.done && time <= onset && trains.some(({ index }) => index === train));
    const { time, train, restriction } = mission.orders;
    const met = trains.flatMap((each) => restrictionsOn(mission, each)).map(({ index }) => index);
    const orders = d3.range(time.length).filter((row) => time[row] <= onset &&
        (met.includes(restriction[row]) || trains.some(({ index }) => index === train[row])));
    return [...[...errors, ...deeds.slice(-MOST.deeds)].map((deed) => deedEntry(mission, deed)),
        ...orders.slice(-MOST.orders).map((row) => orderEntry(mission, row))];
}
