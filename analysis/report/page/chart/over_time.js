import { Chart } from "#page/chart/chart.js";

/** @typedef {import("#page/chart/frame.js").Frame} Frame */

export const TIME_AXIS = "Time (s)";

/** Draws the cursor across all panels of a frame, each time that it is called. @param {Frame} frame */
export function cursorLine(frame) {
    const overlays = frame.panels.map((panel) => panel.overlay());
    return (/** @type {number} */ x) => overlays.forEach((overlay) => {
        overlay.clear();
        if (Number.isFinite(x)) {
            overlay.vertical(x, { class: "cursor" });
        }
    });
}

/**
 * A chart whose x axis is the clock's window. `draw` returns what words the values at a time.
 * @param {import("#page/clock.js").Clock} clock
 * @param {{id: string, title: string, caption: string, redrawOn?: import("#page/chart/chart.js").Watchable[],
 *     draw: (frame: Frame) => (time: number) => string}} spec
 */
export function chartOverTime(clock, spec) {
    return new Chart({
        ...spec,
        x: () => clock.window,
        redrawOn: [clock.window, ...spec.redrawOn ?? []],
        cursor: clock.cursor,
        anchor: () => [clock.time, NaN],
        pick: (time) => clock.moveNear(time),
        draw(frame) {
            const valuesAt = spec.draw(frame);
            const drawCursor = cursorLine(frame);
            return () => {
                drawCursor(clock.time);
                return valuesAt(clock.time);
            };
        },
    }).element;
}
