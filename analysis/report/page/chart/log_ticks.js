const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** @param {number} multiple @param {number} power */
function labelOf(multiple, power) {
    const raised = [...String(Math.abs(power))].map((digit) => SUPERSCRIPTS[Number(digit)]).join("");
    return power >= -3 && power <= 4 ? (multiple * 10 ** power).toFixed(Math.max(-power, 0))
        : `${multiple > 1 ? `${multiple}×` : ""}10${power < 0 ? "⁻" : ""}${raised}`;
}

/** For an x axis that counts powers of ten.
 * @param {import("#page/chart/frame.js").Frame} frame @param {number} highest The last power that has a tick. */
export function logTicks(frame, highest = Infinity) {
    const [from, to] = frame.x.domain();
    const pixelsPerDecade = (frame.right - frame.left) / (to - from);
    const multiples = pixelsPerDecade > 1100 ? d3.range(1, 10) : pixelsPerDecade > 200 ? [1, 2, 5] : [1];
    const stride = Math.ceil(40 / pixelsPerDecade);
    return d3.range(Math.floor(from), to + 1).filter((power) => power % stride === 0).flatMap((power) =>
        multiples.map((multiple) => ({ value: power + Math.log10(multiple), label: labelOf(multiple, power) })))
        .filter(({ value }) => value >= from && value <= Math.min(to, highest));
}
