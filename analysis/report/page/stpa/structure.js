import { button, html, note, section } from "#page/dom.js";
import { layOut } from "#page/stpa/layout.js";
import { furtherText } from "#page/stpa/words.js";

/** @typedef {import("#page/stpa/study.js").Study} Study */
/** @typedef {ReturnType<typeof layOut>["channels"][number]} Channel */

/** @param {StpaEntry} entry */
function caption(entry) {
    const name = entry.id.split(/(?<=_)/).flatMap((part) => [part, html("wbr")]);
    return [html("strong", {}, name), " ", html("span", { class: "text" }, furtherText(entry))];
}

/** @param {Study} study @param {Arrow} arrow @param {string} sign */
function label(study, arrow, sign) {
    const { id, text, from, to } = arrow;
    const isAction = "notUnsafe" in arrow;
    const element = isAction ? button("", () => study.action.set(study.action.value === id ? null : id)) : html("div");
    element.className = isAction ? "action" : "feedback";
    element.title = `${from} to ${to}: ${text}`;
    element.append(sign && `${sign}\u00a0`, ...caption(arrow));
    if (isAction) {
        study.action.watch(() => element.setAttribute("aria-pressed", String(study.action.value === id)));
    }
    return element;
}

/** @param {Study} study @param {Channel} channel */
function drawChannel(study, { upper, actions, feedback, top, bottom, column, crosses }) {
    const area = (/** @type {number} */ last) => `grid-area: ${2 * top + 2} / ${column + 1} / ${2 * last + 1}`;
    const wire = (/** @type {string} */ kind, /** @type {Arrow[]} */ arrows) => {
        const heads = new Set(arrows.map(({ from }) => (from === upper ? "down" : "up")));
        return arrows.length > 0 && html("div", { class: ["wire", kind, ...heads].join(" "), style: area(bottom) });
    };
    const labels = (/** @type {Arrow[]} */ arrows) => {
        const isMixed = new Set(arrows.map(({ from }) => from)).size > 1;
        return arrows.map((arrow) => label(study, arrow, !isMixed ? "" : arrow.from === upper ? "↓" : "↑"));
    };
    return [wire("of-actions", actions), wire("of-feedback", feedback),
        html("div", { class: "labels", style: area(crosses ? top + 1 : bottom) }, labels(actions), labels(feedback))];
}

/** @param {Study} study @param {StpaEntry} element @param {string} style */
function drawElement(study, { id, text }, style) {
    const own = [...study.facts.controlActions, ...study.facts.feedback]
        .filter(({ from, to }) => from === id && to === id);
    return html("div", { class: "element", style, title: text }, caption({ id, text }),
        own.map((arrow) => label(study, arrow, "↻")));
}

/** @param {Study} study */
export function structureSection(study) {
    const { elements, controlActions, feedback } = study.facts;
    const { channels, boxes, columns } = layOut(controlActions, feedback);
    const placed = [...boxes].sort((one, other) => one[1].layer - other[1].layer).flatMap(([id, box]) => [
        drawElement(study, { id, text: study.textOf(id) },
            `grid-area: ${2 * box.layer + 1} / ${box.first + 1} / auto / ${box.last + 2}`),
        ...channels.filter(({ upper }) => upper === id).flatMap((channel) => drawChannel(study, channel))]);
    const grid = html("div", { class: "structure", style: `--columns: ${Math.max(columns, 1)}` }, placed);
    return section("structure", "Control structure", html("div", { class: "table" }, grid),
        html("div", { class: "apart" },
            elements.filter(({ id }) => !boxes.has(id)).map((each) => drawElement(study, each, ""))),
        note("Controllers stand above what they control. Solid arrows are control actions, and dashed ones feedback. ",
            channels.some(({ crosses }) => crosses) && "An arrow that runs across an element does not touch it. ",
            "Choose a control action to narrow the rest of the page to it."));
}
