import { LINE_HEIGHT, text, wrapped } from "#page/chart/text.js";
import { html, svg } from "#page/dom.js";

const SHAPE_STYLE = ["fill", "fill-opacity", "stroke", "stroke-opacity", "stroke-width", "stroke-dasharray",
    "stroke-linecap", "stroke-linejoin", "opacity"];
const TEXT_STYLE = ["fill", "font-family", "font-size", "font-style", "font-weight"];
const MARGIN = 16;

/** Turns the page's style into attributes, which every program that reads SVG knows.
 * @param {SVGSVGElement} picture It must be in the document. */
function freezeStyle(picture) {
    const elements = [...picture.querySelectorAll("path, text")];
    const styles = elements.map((element) => {
        const style = getComputedStyle(element);
        const names = element.tagName === "text" ? TEXT_STYLE : SHAPE_STYLE;
        return names.map((name) => [name, style.getPropertyValue(name)]);
    });
    elements.forEach((element, index) => {
        styles[index].forEach(([name, value]) => element.setAttribute(name, value));
        element.removeAttribute("class");
        element.removeAttribute("style");
    });
}

/** A chart as a file of its own, which says what it shows and where it came from.
 * @param {SVGSVGElement} chart @param {string} title @param {string[]} remarks */
function standAlone(chart, title, remarks) {
    const { width, height } = chart.viewBox.baseVal;
    const top = MARGIN + 28;
    const lines = remarks.filter(Boolean).flatMap((remark) => wrapped(remark, width));
    const size = [width + 2 * MARGIN, top + height + LINE_HEIGHT * lines.length + MARGIN + 4];
    const drawing = svg("g", { transform: `translate(${MARGIN} ${top})` },
        ...[...chart.children].map((child) => child.cloneNode(true)),
        ...lines.map((line, index) => text(line, 0, height + 12 + LINE_HEIGHT * index, { class: "muted" })));
    const picture = svg("svg", { class: "chart", width: size[0], height: size[1], viewBox: `0 0 ${size.join(" ")}` },
        svg("title", {}, title), svg("path", { d: `M0,0h${size[0]}v${size[1]}H0z`, class: "paper" }),
        text(title, MARGIN, MARGIN + 6, { class: "title" }), drawing);
    document.body.append(picture);
    freezeStyle(picture);
    picture.remove();
    return new XMLSerializer().serializeToString(picture);
}

/** @param {SVGSVGElement} chart @param {string} name @param {string} title @param {string[]} remarks */
export function saveSvg(chart, name, title, remarks) {
    const file = new Blob([standAlone(chart, title, [...remarks, document.title])], { type: "image/svg+xml" });
    const link = html("a", { href: URL.createObjectURL(file), download: `${name}.svg` });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
