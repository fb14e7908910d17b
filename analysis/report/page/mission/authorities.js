// A train's authority in the time-distance chart: full, on sight, or only the limit of an order.
import { projected } from "#page/mission/route.js";
import { clamp, pointsFor, series, stepped, valueAt } from "#page/series.js";

/** @typedef {import("#page/mission/train.js").Train} Train */
/** @typedef {import("#page/mission/route.js").Projection} Projection */
/** @typedef {import("#page/series.js").Series} Series */
/** @typedef {ReturnType<Train["permissionAt"]>} Permission */

export const ON_SIGHT_WORDS = "authority on sight or for shunting";
export const LIMIT_WORDS = "limit in SR, SH or IS";

/** @type {WeakMap<Train, {times: number[], steps: Permission[]}>} */
const known = new WeakMap();

/** At each time when it may have changed. @param {Train} train */
function permissionsOf(train) {
    const { authority, modes, dictations } = train;
    let found = known.get(train);
    if (!found) {
        const times = [...new Set([...authority.time, ...modes.map(({ from }) => from), ...dictations])]
            .filter((time) => time <= train.end).sort((one, other) => one - other);
        found = { times, steps: times.map((time) => train.permissionAt(time)) };
        known.set(train, found);
    }
    return found;
}

/** @param {Train} train @param {(permission: Permission) => number} pick */
export function permissionLine(train, pick) {
    const { times, steps } = permissionsOf(train);
    return stepped(times, (row) => pick(steps[row]), train.end);
}

/** @param {Train} train @param {"areaFrom" | "limit"} part */
export const everHas = (train, part) => permissionsOf(train).steps.some((step) => !Number.isNaN(step[part]));

/** @param {Series} line @param {Projection} projection @returns {Series} */
export function onAxis(line, projection) {
    return { ...line, y: (index) => projected(projection, line.y(index)) };
}

/** What lies ahead of the front, of the way between two lines that step together; at each corner of any.
 * @param {Series} front @param {Series} begin @param {Series} end @param {Pair} shown */
function wayAhead(front, begin, end, shown) {
    const [first, last] = pointsFor(front, shown);
    const corners = d3.range(first, last + 1).map((index) => front.x(index))
        .map((time) => [time, valueAt(begin, time), valueAt(end, time)]);
    const [from, to] = pointsFor(end, shown);
    const steps = d3.range(from, to + 1).map((index) => [end.x(index), begin.y(index), end.y(index)]);
    const rows = steps.concat(corners).sort((one, other) => one[0] - other[0]);
    const times = rows.map(([time]) => time);
    const near = rows.map(([time, low, high]) => clamp(valueAt(front, time), low, high));
    return [series(times, (row) => near[row]), series(times, (row) => (Number.isNaN(near[row]) ? NaN : rows[row][2]))];
}

/** Positions before all track. An infinite one could not be interpolated. */
const FAR_BEHIND = -1e9;

/** @param {import("#page/chart/panel.js").Panel} panel @param {Train} train @param {Series} front
 * @param {Projection} projection */
export function drawAuthority(panel, train, front, projection) {
    const { colour } = train;
    /** @param {string} name @param {(permission: Permission) => Pair} part */
    const band = (name, part) => {
        const [begin, end] = [0, 1].map((side) => permissionLine(train, (permission) => part(permission)[side]));
        const [near, far] = wayAhead(front, begin, end, panel.shown);
        panel.band(onAxis(near, projection), onAxis(far, projection), { class: name, colour });
    };
    band("granted", ({ eoa, areaFrom }) => [FAR_BEHIND, areaFrom < eoa ? areaFrom : eoa]);
    if (everHas(train, "areaFrom")) {
        band("on-sight", ({ eoa, areaFrom, areaTo }) =>
            (areaFrom < eoa ? [areaFrom, Math.min(areaTo, eoa)] : [NaN, NaN]));
        band("granted", ({ eoa, areaTo }) => (areaTo < eoa ? [areaTo, eoa] : [NaN, NaN]));
    }
    for (const [name, part] of /** @type {const} */ ([["svl", "svl"], ["eoa", "eoa"], ["order-limit", "limit"]])) {
        const line = permissionLine(train, (permission) => permission[part]);
        panel.line(onAxis(line, projection), { class: name, colour });
    }
}
