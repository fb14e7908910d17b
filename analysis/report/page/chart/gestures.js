/** The factor of each key; 0 shows all. @type {Record<string, number>} */
export const ZOOM_KEYS = { "+": 2, "=": 2, "-": 0.5, "0": 0 };

/** Shares of the view, to the right and down. @type {Record<string, Pair | undefined>} */
export const PAN_KEYS = { ArrowLeft: [-0.2, 0], ArrowRight: [0.2, 0], ArrowUp: [0, -0.2], ArrowDown: [0, 0.2] };

/** The bare wheel and a single finger are left to scroll the page. */
function isForChart() {
    const event = d3.event;
    if (event.type === "wheel") {
        return event.ctrlKey || event.metaKey;
    }
    return event.touches ? event.touches.length > 1 : !event.button && event.type !== "dblclick";
}

/**
 * Reports each drag, pinch and turn of the wheel: what was at pixel p is now at `factor * p + shift`.
 * @param {SVGSVGElement} element @param {(factor: number, shift: Pair) => void} move
 */
export function onGesture(element, move) {
    let last = d3.zoomIdentity;
    /** @type {import("d3").ZoomBehavior<SVGSVGElement, unknown>} */
    const zoom = d3.zoom();
    zoom.filter(isForChart).clickDistance(4).on("zoom", () => {
        const now = d3.event.transform;
        const factor = now.k / last.k;
        move(factor, [now.x - factor * last.x, now.y - factor * last.y]);
        last = now;
    });
    d3.select(element).call(zoom).style("touch-action", "pan-y");
}
