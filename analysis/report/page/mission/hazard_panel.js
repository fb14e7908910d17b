import { button, choice, definitions, html, note, section } from "#page/dom.js";
import { seconds, whole } from "#page/format.js";
import { hazardIcon, MEANINGS } from "#page/hazards.js";
import { leadUp, leadUpRule, standingAt } from "#page/mission/lead_up.js";
import { trainName } from "#page/mission/state_table.js";

/** @typedef {import("#page/mission/mission.js").Mission} Mission */
/** @typedef {import("#page/mission/mission.js").Hazard} Hazard */

/** The list grows by so many at a time, so that thousands do not slow the opening. */
const BATCH = 200;

/** @param {Mission} mission @param {Hazard} hazard */
function hazardButton(mission, hazard) {
    const element = button("", () => mission.choose(hazard));
    element.append(hazardIcon(hazard.class), html("span", { class: "when" }, seconds(hazard.time)),
        html("span", {}, html("strong", {}, hazard.name), " ", mission.describe(hazard).who));
    return element;
}

/** @param {Mission} mission */
function hazardList(mission) {
    const names = [...new Set(mission.hazards.map((hazard) => hazard.name))];
    const groups = [mission.hazards, ...names.map((name) => mission.hazards.filter((hazard) => hazard.name === name))];
    const list = html("ol", { class: "events" });
    /** @type {Map<Hazard, HTMLElement>} */
    const buttons = new Map();
    const filter = choice("Which hazards",
        ["all", ...names].map((name, index) => `${name} (${whole(groups[index].length)})`), () => restart());
    const more = button("Show more", () => extend(buttons.size + BATCH));
    const markChosen = () => buttons.forEach((element, hazard) =>
        element.setAttribute("aria-current", String(hazard === mission.chosen.value)));
    /** @param {number} count */
    function extend(count) {
        for (const hazard of groups[filter.selectedIndex].slice(buttons.size, count)) {
            buttons.set(hazard, hazardButton(mission, hazard));
            list.append(html("li", {}, buttons.get(hazard)));
        }
        more.hidden = buttons.size === groups[filter.selectedIndex].length;
        markChosen();
    }
    function restart() {
        buttons.clear();
        list.replaceChildren();
        extend(BATCH);
    }
    const reveal = () => {
        const chosen = mission.chosen.value;
        extend(Math.max(chosen ? groups[filter.selectedIndex].indexOf(chosen) + 1 : 0, BATCH));
        const element = chosen && buttons.get(chosen);
        if (element && (element.offsetTop < list.scrollTop ||
            element.offsetTop + element.offsetHeight > list.scrollTop + list.clientHeight)) {
            list.scrollTop = element.offsetTop - list.clientHeight / 2;
        }
    };
    mission.chosen.watch(reveal);
    requestAnimationFrame(reveal);
    return html("section", { id: "hazards" },
        html("div", { class: "figure-head" }, html("h2", {}, "Hazard events"), filter), list, more);
}

/** @param {Mission} mission @param {Hazard} hazard */
function meaningOf({ facts }, { name, meaning, end }) {
    if (!meaning) {
        return MEANINGS[name];
    }
    const ending = end === null ? "It lasted to the end of the mission." : `It ended at ${seconds(end)}.`;
    return `Declared by the scenario: ${meaning}.${facts.result ? ` ${ending}` : ""}`;
}

/** @param {Mission} mission @param {Hazard} hazard */
function account(mission, hazard) {
    const { who, where, excess } = mission.describe(hazard);
    const entries = leadUp(mission, hazard).reverse().map((entry) => {
        const element = button("", () => mission.clock.moveTo(entry.time));
        element.append(html("span", { class: "when" }, seconds(entry.time - hazard.time, 2)),
            html("span", {}, html("strong", {}, entry.who), " ", entry.what));
        return html("li", { class: entry.kind }, element);
    });
    return [
        html("h2", {}, hazardIcon(hazard.class), ` ${hazard.name} at ${seconds(hazard.time)} `,
            html("span", { class: "class" }, hazard.class)),
        html("p", { id: "onset" }, `${who}, at ${where}, by ${excess}.`), note(meaningOf(mission, hazard)),
        html("h3", {}, "What led up to it, latest first"), html("ol", { class: "events" }, entries),
        ...hazard.trains.flatMap((train) =>
            [html("h3", {}, trainName(train), " at the onset"),
                definitions(standingAt(mission, train, hazard.time))]),
        note("EoA and SvL are given from the true front. ", leadUpRule(mission)),
    ];
}

/** @param {Mission} mission */
export function hazardPanel(mission) {
    const chosen = section("lead-up", "");
    mission.chosen.watch(() =>
        chosen.replaceChildren(...mission.chosen.value ? account(mission, mission.chosen.value) : []));
    return html("aside", {}, hazardList(mission), chosen);
}
