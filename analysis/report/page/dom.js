// Text becomes text nodes here, and nothing in the page parses markup: a name cannot become an element.

/** @typedef {Record<string, string | number>} Attributes */
/** @typedef {Node | string | null | undefined | false} Child */

/** @template {Element} Made @param {Made} element @param {Attributes} attributes @param {Child[]} children */
function filled(element, attributes, children) {
    for (const [name, value] of Object.entries(attributes)) {
        element.setAttribute(name, String(value));
    }
    children.forEach((child) => child && element.append(child));
    return element;
}

/** @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Attributes} attributes @param {(Child | Child[])[]} children */
export function html(tag, attributes = {}, ...children) {
    return filled(document.createElement(tag), attributes, children.flat());
}

/** @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag @param {Attributes} attributes @param {Child[]} children */
export function svg(tag, attributes = {}, ...children) {
    return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @param {string} text @param {() => void} action @param {string} [label] Where the text is only a sign. */
export function button(text, action, label) {
    const element = html("button", { type: "button", ...(label && { "aria-label": label, title: label }) }, text);
    element.addEventListener("click", action);
    return element;
}

/** @param {string} label @param {string[]} options @param {(index: number) => void} action */
export function choice(label, options, action) {
    const element = html("select", { "aria-label": label }, options.map((text) => html("option", {}, text)));
    element.addEventListener("change", () => action(element.selectedIndex));
    return element;
}

/** The first cell of a row is its heading.
 * @param {string} alignments One letter for each column: `l` or `r`.
 * @param {Child[]} headings @param {(Child | Child[])[][]} rows */
export function table(alignments, headings, rows) {
    const aligned = (/** @type {number} */ column) => (alignments[column] === "r" ? "number" : "words");
    const head = headings.map((cell, column) => html("th", { scope: "col", class: aligned(column) }, cell));
    const body = rows.map(([first, ...cells]) => html("tr", {}, html("th", { scope: "row" }, first),
        cells.map((cell, column) => html("td", { class: aligned(column + 1) }, cell))));
    return html("div", { class: "table" },
        html("table", {}, html("thead", {}, html("tr", {}, head)), html("tbody", {}, body)));
}

/** @param {[string, Child | Child[]][]} entries */
export function definitions(entries) {
    return html("dl", {}, entries.map(([term, value]) =>
        html("div", {}, html("dt", {}, term), html("dd", {}, value))));
}

/** @param {string} id @param {string} title @param {(Child | Child[])[]} children */
export function section(id, title, ...children) {
    return html("section", { id }, html("h2", {}, title), ...children);
}

/** @param {(Child | Child[])[]} children */
export const note = (...children) => html("p", { class: "note" }, ...children);
