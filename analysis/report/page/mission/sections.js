// The detection sections, behind the trains of the time-distance chart.

/** @typedef {import("#page/mission/mission.js").Mission} Mission */

export const OCCUPIED = { class: "occupied" };
export const SECTION_BORDER = { class: "section-border" };
/** Pixels. Closer borders would only grey the chart. */
const LEAST_HEIGHT = 4;

/** By section, when it showed occupied to the RBC. @param {Mission} mission @returns {Stretch[][]} */
export function occupations({ layout, occupancy: { time, section, occupied }, facts }) {
    const periods = layout.sections.map(() => /** @type {Stretch[]} */ ([]));
    for (let row = 0; row < time.length; row++) {
        const own = periods[section[row]];
        const open = own.at(-1);
        if (occupied[row] && open?.to !== facts.duration) {
            own.push({ from: time[row], to: facts.duration });
        } else if (!occupied[row] && open?.to === facts.duration) {
            open.to = time[row];
        }
    }
    return periods;
}

/** Whether the followed train's route has any.
 * @param {Mission} mission @param {import("#page/chart/panel.js").Panel} panel */
export function drawSections({ followed, layout, occupations: periods }, panel) {
    const parts = layout.sections.flatMap((section, index) => section.parts.map((part) => ({ ...part, index })));
    /** @type {{index: number, ends: number[]}[]} */
    const spans = followed.value.route.features((_, at, leg) => parts.filter((part) => part.track === leg.track)
        .map(({ from, to, index }) => ({ index, ends: [at(from), at(to)] })));
    for (const { index, ends } of spans) {
        const [top, bottom] = ends.map((end) => panel.y(end)).sort((one, other) => one - other);
        if (bottom > panel.top && top < panel.bottom) {
            panel.shade(periods[index], OCCUPIED, top, bottom);
            if (bottom - top > LEAST_HEIGHT) {
                ends.forEach((end) => panel.horizontal(end, SECTION_BORDER));
            }
        }
    }
    return spans.length > 0;
}
