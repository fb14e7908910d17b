import { html, section, table } from "#page/dom.js";
import { kmh, metres, NONE } from "#page/format.js";
import { everHas } from "#page/mission/authorities.js";
import { areaWords } from "#page/mission/lead_up.js";
import { BODY } from "#page/mission/train.js";
import { interventionWord, modeWord } from "#page/mission/words.js";

/** @typedef {import("#page/mission/mission.js").Mission} Mission */
/** @typedef {import("#page/mission/train.js").Train} Train */

const QUANTITIES = ["Front", "Max safe front", "Rear", "Speed", "EoA", "SvL", "State"];

/** @param {Train} train */
export function trainName(train) {
    return [html("span", { class: "swatch", style: `color: ${train.colour}` }), train.name];
}

/** @param {Train} train @param {number} time */
function truthColumn(train, time) {
    const { front, speed, body } = train.truthAt(time);
    if (body === BODY.offTrack) {
        return [NONE, NONE, NONE, NONE, NONE, NONE, "not on the track"];
    }
    const state = body === BODY.wrecked ? "wrecked" : speed > 0 ? "moving" : "standing";
    const rear = front - train.lengthAt(time);
    return [train.route.place(front), NONE, train.route.place(rear), kmh(speed), NONE, NONE, state];
}

/** @param {Train} train @param {number} time */
function beliefColumn(train, time) {
    const { route } = train;
    const belief = train.beliefAt(time);
    if (!belief) {
        return [NONE, NONE, NONE, NONE, NONE, NONE, train.fitted ? "unit off" : "no unit"];
    }
    const state = modeWord(belief.mode) + (belief.intervention > 0 ? `, ${interventionWord(belief.intervention)}` : "");
    return [route.place(belief.front), route.place(belief.front + belief.ahead), NONE, kmh(belief.speed),
        route.place(belief.eoa), route.place(belief.svl), state];
}

/** @param {Mission} mission @param {Train} train @param {number} time */
function viewColumn(mission, train, time) {
    const { route } = train;
    const view = train.viewAt(time);
    if (!view) {
        return [NONE, NONE, NONE, NONE, NONE, NONE, "not registered"];
    }
    return [NONE, route.place(view.front), route.place(view.rear), NONE, route.place(view.eoa), route.place(view.svl),
        mission.viewWords(view)];
}

/** For a train that ever has an area or a limit. @param {Train} train @param {number} time */
function furtherRows(train, time) {
    const [belief, view] = [train.beliefAt(time), train.viewAt(time)];
    const place = (/** @type {number} */ position) => train.route.place(position);
    const area = ["Other than FS", NONE, ...[belief, view].map((held) => (held && areaWords(held, place)) || NONE)];
    const limit = belief && !Number.isNaN(belief.limit) ? belief.limit : view?.limit ?? NaN;
    return [...everHas(train, "areaFrom") ? [area] : [],
        ...everHas(train, "limit") ? [["Limit in SR, SH or IS", NONE, NONE, place(limit)]] : []];
}

/** The figures behind the track plan. @param {Mission} mission */
export function stateTables(mission) {
    const tables = html("div", { class: "states" });
    const instant = html("p", { class: "readout" });
    const tableOf = (/** @type {Train} */ train) => {
        const { time } = mission.clock;
        const columns = [truthColumn(train, time), beliefColumn(train, time), viewColumn(mission, train, time)];
        const rows = QUANTITIES.map((quantity, row) => [quantity, ...columns.map((column) => column[row])]);
        rows.splice(-1, 0, ...furtherRows(train, time));
        return html("div", {}, html("h3", {}, trainName(train), ` (${metres(train.lengthAt(time), 0)})`),
            table("llll", ["", "Truth", "Train believes", "RBC believes"], rows));
    };
    const fill = () => {
        instant.textContent = mission.instant(mission.clock.time);
        tables.replaceChildren(...mission.featured.map(tableOf));
    };
    [mission.clock.cursor, mission.followed, mission.chosen].forEach((input) => input.watch(fill));
    return section("state", "Truth and beliefs in figures", instant, tables);
}
