// The bar that plays a log, and the keys that go with it.
import { ZOOM_KEYS } from "#page/chart/gestures.js";
import { button, choice, html } from "#page/dom.js";
import { seconds } from "#page/format.js";

/** @typedef {import("#page/clock.js").Clock} Clock */

const RATES = [0.2, 1, 3, 10, 30, 100, 300];

/** @type {[string, string][]} */
export const TRANSPORT_KEYS = [["Space", "Play or pause"], ["← →", "Move the cursor; or click in a chart"],
    [", .", "One step back or on"]];

/** @param {Clock} clock @param {Record<string, () => void>} more */
function bindKeys(clock, more) {
    const stride = () => Math.max(clock.window.span / 100, clock.step);
    /** @type {Record<string, () => void>} */
    const actions = {
        " ": () => clock.playOrPause(),
        "ArrowLeft": () => clock.moveNear(clock.time - stride()),
        "ArrowRight": () => clock.moveNear(clock.time + stride()),
        ",": () => clock.moveNear(clock.time - clock.step),
        ".": () => clock.moveNear(clock.time + clock.step),
        ...more,
    };
    for (const [key, factor] of Object.entries(ZOOM_KEYS)) {
        actions[key] = () => clock.window.zoom(factor, clock.time);
    }
    document.addEventListener("keydown", (event) => {
        const ownsKey = event.key === " " ? "button, summary, select" : "select, input[type=number], pre";
        const taken = event.target instanceof Element && event.target.matches(ownsKey);
        const action = actions[event.key];
        if (action && !taken && !event.defaultPrevented && !event.ctrlKey && !event.metaKey && !event.altKey) {
            event.preventDefault();
            action();
        }
    });
}

/** @param {Clock} clock @param {{time: number, class: string}[]} marks */
function slider(clock, marks) {
    const input = html("input",
        { type: "range", min: 0, max: clock.duration, step: "any", "aria-label": "Time cursor" });
    input.addEventListener("input", () => clock.moveNear(input.valueAsNumber));
    clock.cursor.watch(() => {
        input.valueAsNumber = clock.time;
        input.setAttribute("aria-valuetext", seconds(clock.time));
    });
    const share = (/** @type {number} */ time) => `${(100 * time / clock.window.full[1]).toFixed(1)}%`;
    const shown = html("span", { class: "shown" });
    clock.window.watch(() => {
        shown.style.left = share(clock.window.value[0]);
        shown.style.width = share(clock.window.span);
    });
    const distinct = new Map(marks.map((mark) => [share(mark.time) + mark.class, mark]));
    const ticks = [...distinct.values()].map((mark) =>
        html("span", { class: `tick ${mark.class}`, style: `left: ${share(mark.time)}` }));
    return html("div", { class: "slider" }, html("div", { class: "rail" }, shown, ticks), input);
}

/** @param {Clock} clock */
function timeField(clock) {
    const input = html("input", { type: "number", id: "time", step: "any", "aria-label": "Time in seconds" });
    input.addEventListener("change", () =>
        clock.moveTo(Number.isFinite(input.valueAsNumber) ? input.valueAsNumber : clock.time));
    clock.cursor.watch(() => {
        input.value = clock.time.toFixed(clock.step < 0.01 ? 3 : 2);
    });
    return html("label", {}, input, " s");
}

/** @param {Clock} clock @param {{time: number, class: string}[]} marks
 * @param {HTMLElement[]} controls @param {Record<string, () => void>} keys */
export function transport(clock, marks, controls, keys) {
    const play = button("", () => clock.playOrPause());
    play.id = "play";
    clock.playing.watch(() => {
        play.textContent = clock.playing.value ? "Pause" : "Play";
    });
    const rate = choice("Playing speed", RATES.map((each) => `${each}×`), (index) => {
        clock.rate = RATES[index];
    });
    rate.selectedIndex = RATES.indexOf(clock.rate);
    bindKeys(clock, keys);
    return html("div", { id: "transport", role: "group", "aria-label": "Time" },
        play, rate, slider(clock, marks), timeField(clock), controls);
}
