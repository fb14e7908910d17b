import { button, choice, html, note } from "#page/dom.js";
import { seconds, whole } from "#page/format.js";
import { allDeedsAndOrders, hasPeople } from "#page/mission/deeds.js";

/** @typedef {import("#page/mission/mission.js").Mission} Mission */

/** The list grows by so many at a time. */
const BATCH = 200;
/** @type {[string, string[]][]} The first kind of each is the one that is counted. */
const FILTERS = [["errors", ["error", "put-right"]], ["orders", ["order"]], ["deeds", ["deed"]]];

/** @param {Mission} mission @param {import("#page/mission/lead_up.js").Entry} entry */
function item({ clock }, { time, kind, who, what }) {
    const element = button("", () => clock.moveTo(time));
    element.append(html("span", { class: "when" }, seconds(time)),
        html("span", {}, html("strong", {}, who), " ", what));
    return html("li", { class: kind }, element);
}

/** Null if nobody did anything that is logged. @param {Mission} mission */
export function peopleSection(mission) {
    if (!hasPeople(mission)) {
        return null;
    }
    const entries = allDeedsAndOrders(mission);
    const groups = [entries, ...FILTERS.map(([, kinds]) => entries.filter(({ kind }) => kinds.includes(kind)))];
    const names = FILTERS.map(([name, [counted]]) =>
        `${name} (${whole(entries.filter(({ kind }) => kind === counted).length)})`);
    const list = html("ol", { class: "events" });
    const filter = choice("Which deeds", ["all", ...names], () => {
        list.replaceChildren();
        extend();
    });
    const more = button("Show more", () => extend());
    function extend() {
        const [group, count] = [groups[filter.selectedIndex], list.children.length];
        list.append(...group.slice(count, count + BATCH).map((entry) => item(mission, entry)));
        more.hidden = list.children.length === group.length;
    }
    extend();
    return html("section", { id: "people" },
        html("div", { class: "figure-head" }, html("h2", {}, "People"), filter), list, more,
        note("Each entry moves the cursor. A deed stands at the time when it is finished, also if it was done ",
            "wrongly. Some errors, such as a late action, pass with nothing to put right. Levers and stops are ",
            "listed only where they go wrong."));
}
