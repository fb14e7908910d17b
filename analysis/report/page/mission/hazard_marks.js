import { CLASSES, hazardMark } from "#page/hazards.js";

/** @typedef {import("#page/mission/mission.js").Hazard} Hazard */

/** The gravest first. @param {Hazard[]} hazards */
function classesOf(hazards) {
    const present = new Set(hazards.map((hazard) => hazard.class));
    return [...new Set([...CLASSES, ...present])].filter((name) => present.has(name));
}

/** @param {Hazard[]} hazards @returns {import("#page/chart/frame.js").Key[]} */
export function hazardKeys(hazards) {
    return classesOf(hazards).map((name) => [name === "precursor" ? name : `${name} hazard`, hazardMark(name)]);
}

/** The gravest lie on top. No label is put over them.
 * @param {import("#page/chart/panel.js").Panel} panel @param {Hazard[]} hazards @param {Hazard | null} chosen
 * @param {(hazard: Hazard) => Pair} pixelOf */
export function markHazards(panel, hazards, chosen, pixelOf) {
    panel.symbols(hazards.filter((hazard) => hazard === chosen).map(pixelOf), { class: "chosen", size: 400 });
    for (const name of classesOf(hazards).reverse()) {
        const pixels = hazards.filter((hazard) => hazard.class === name).map(pixelOf);
        panel.symbols(pixels, hazardMark(name));
        pixels.forEach((pixel) => panel.reserve(pixel, 18));
    }
}
