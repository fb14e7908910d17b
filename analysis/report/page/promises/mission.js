import { chartOverTime, TIME_AXIS } from "#page/chart/over_time.js";
import { button, choice, html, note, section, table } from "#page/dom.js";
import { NONE, seconds, shortened, someOf, whole } from "#page/format.js";
import { isBroken, lastingWords, parties, verdictTag } from "#page/promises/words.js";

/** @typedef {import("#page/mission/mission.js").Mission} Mission */

/** The list grows by so many at a time, so that thousands do not slow the opening. */
const BATCH = 200;
/** Pixels: a promise's name, and the bar below it. */
const ROW = { name: 18, bar: 11 };
const BROKEN = { class: "breach broken", shape: "box", size: ROW.bar };
const EXCUSED = { class: "breach excused", shape: "box", size: 5 };

/** The promises that failed, in the order of their first breaches. @param {Mission} mission */
function failures({ facts }) {
    const { promises, breaches } = facts.result?.promises ?? { promises: [], breaches: [] };
    const inOrder = [...breaches].sort((one, other) => one.time - other.time);
    return [...new Set(inOrder.map(({ promise }) => promise))].map((index) =>
        ({ name: promises[index].name, breaches: inOrder.filter(({ promise }) => promise === index) }));
}

/** @param {Mission} mission @param {ReturnType<typeof failures>} rows
 * @param {import("#page/chart/frame.js").Frame} frame */
function draw(mission, rows, frame) {
    const panel = frame.barePanel(rows.length * (ROW.name + ROW.bar) + 22, [0, 1]);
    frame.panels.push(panel);
    const stretch = (/** @type {Breach} */ { time, end }) => {
        // An instant must still be seen.
        const least = frame.x.invert(frame.x(time) + 2);
        return { from: time, to: Math.max(end ?? mission.facts.duration, least) };
    };
    rows.forEach(({ name, breaches }, row) => {
        const bar = panel.top + row * (ROW.name + ROW.bar) + ROW.name;
        panel.shade([{ from: -Infinity, to: Infinity }], { class: "gap" }, bar + 5, bar + 6);
        panel.shade(breaches.filter((each) => !isBroken(each)).map(stretch), EXCUSED, bar + 3, bar + ROW.bar - 3);
        panel.shade(breaches.filter(isBroken).map(stretch), BROKEN, bar, bar + ROW.bar);
        panel.label(shortened(name, frame.narrow ? 30 : 60), [[panel.left, bar - 8]], { class: "name" });
    });
    const hazardKeys = mission.markHazards(panel, ({ time }) => [panel.x(time), panel.bottom - 9]);
    frame.xAxis(TIME_AXIS);
    frame.legend([["broken", BROKEN], ["excused", EXCUSED], ...hazardKeys]);
    return (/** @type {number} */ now) => {
        const failing = rows.filter(({ breaches }) =>
            breaches.some(({ time, end }) => time === now || (time < now && now < (end ?? Infinity))));
        return `At ${seconds(now, 2)} · failing: ${someOf(failing.map(({ name }) => name), 4) || "none"}`;
    };
}

/** Null if no promise failed. @param {Mission} mission */
export function breachChart(mission) {
    const rows = failures(mission);
    return rows.length === 0 ? null : chartOverTime(mission.clock, {
        id: "breach-chart",
        title: "Promises that failed",
        caption: "Each bar lasts while the body fails for some train or section. A breach is excused if one of the " +
            "promise's conditions had failed.",
        redrawOn: [mission.chosen],
        draw: (frame) => draw(mission, rows, frame),
    });
}

/** @param {Mission} mission @param {MissionPromises} watched @param {Breach} breach */
function item({ clock }, { promises, breaches }, breach) {
    const excuses = [...new Set(breach.excusedBy.map((place) => promises[breaches[place].promise].name))];
    const element = button("", () => clock.moveTo(breach.time));
    element.append(html("span", { class: "when" }, seconds(breach.time)),
        html("span", {}, html("strong", {}, promises[breach.promise].name), ` ${breach.subject}, `,
            `${lastingWords(breach)}: ${isBroken(breach) ? "broken" : `excused by ${someOf(excuses)}`}`));
    return html("li", { class: isBroken(breach) ? "hazard" : "" }, element);
}

/** @param {Mission} mission */
export function breachList(mission) {
    const watched = mission.facts.result?.promises;
    if (!watched?.breaches.length) {
        return null;
    }
    const all = [...watched.breaches].sort((one, other) => one.time - other.time);
    const groups = [{ name: "all", breaches: all }, { name: "broken", breaches: all.filter(isBroken) },
        ...failures(mission)];
    const list = html("ol", { class: "events" });
    const extend = () => {
        const [{ breaches }, count] = [groups[filter.selectedIndex], list.children.length];
        list.append(...breaches.slice(count, count + BATCH).map((breach) => item(mission, watched, breach)));
        more.hidden = list.children.length === breaches.length;
    };
    const filter = choice("Which breaches",
        groups.map(({ name, breaches }) => `${shortened(name, 30)} (${whole(breaches.length)})`), () => {
            list.replaceChildren();
            extend();
        });
    const more = button("Show more", extend);
    extend();
    const counted = d3.sum(watched.promises, ({ broken, excused }) => broken + excused);
    return html("section", { id: "breaches" },
        html("div", { class: "figure-head" }, html("h2", {}, "Breaches"), filter), list, more,
        note("Each entry moves the cursor.",
            counted > all.length && ` The log holds ${whole(all.length)} of the ${whole(counted)} breaches.`));
}

/** @param {Mission} mission */
export function promiseSection({ facts }) {
    const rank = (/** @type {WatchedPromise} */ { verdict }) => ["untested", "excused", "broken"].indexOf(verdict);
    const promises = [...facts.result?.promises?.promises ?? []].sort((one, other) => rank(other) - rank(one));
    return promises.length > 0 && section("promises", "Promises",
        table("llrrll", ["Promise", "Verdict", "Broken", "Excused", "Body", "Given"], promises.map((promise) => [
            [html("strong", {}, promise.name), " ", parties(promise)], verdictTag(promise.verdict),
            whole(promise.broken), whole(promise.excused), html("code", {}, promise.body),
            promise.given.join(", ") || NONE])),
        note("The counts are of breaches. A promise is untested if nothing was asked of it in this mission, or its ",
            "signals never had a value."));
}
