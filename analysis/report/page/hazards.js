// How hazards are worded and marked. One that a later version has added is shown by its name alone.
import { symbolPath } from "#page/chart/marks.js";
import { svg } from "#page/dom.js";

/** @type {Record<string, string | undefined>} */
export const MEANINGS = {
    overlap: "Two bodies share track, or foul a point from different legs.",
    overshoot: "A front is beyond the supervised location that its unit last accepted, or that of its written order.",
    point_incorrect: "A point moves under a train or inside an authority, or a train reaches one that lies wrong.",
    unsafe_authority: "An authority, as the RBC granted it, covers another train.",
    overspeed: "The true speed is above the limit plus the tolerance.",
    eoa_passed: "A front is beyond the end of authority.",
    reported_overlap: "Two trains overlap as the RBC sees them.",
    position_error: "The true front is outside the confidence interval.",
    radio_timeout: "The contact timer has expired.",
    deadlock: "Trains stand in a ring, each waiting for the next.",
    stalled: "A train stands under full traction.",
    shared_block: "Two trains are in one fixed block.",
    late_stop_order: "A stop was ordered inside the braking distance.",
};

/** The gravest first. */
export const CLASSES = ["safety", "precursor", "service"];

/** @param {string} hazardClass @returns {import("#page/chart/marks.js").Mark & {shape: string}} */
export function hazardMark(hazardClass) {
    const rank = CLASSES.includes(hazardClass) ? CLASSES.indexOf(hazardClass) : CLASSES.length - 1;
    return { shape: ["triangle", "diamond", "square"][rank], class: `hazard ${CLASSES[rank]}`, size: 75 };
}

/** @param {string} hazardClass */
export function hazardIcon(hazardClass) {
    const mark = hazardMark(hazardClass);
    return svg("svg", { class: "icon", viewBox: "-8 -9 16 16", "aria-hidden": "true" },
        svg("path", { d: symbolPath(mark), class: mark.class }));
}
