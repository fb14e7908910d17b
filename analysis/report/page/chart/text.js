import { svg } from "#page/dom.js";

export const LINE_HEIGHT = 16;

const ruler = document.createElement("canvas").getContext("2d");

/** In pixels, at the charts' font. @param {string} words */
export function widthOf(words) {
    if (ruler && !ruler.font.startsWith("12px")) {
        ruler.font = `12px ${getComputedStyle(document.body).fontFamily}`;
    }
    return ruler?.measureText(words).width ?? 7 * words.length;
}

/** @typedef {{anchor?: "start" | "middle" | "end", class?: string, colour?: string}} TextStyle */

/** Centred on `y`. @param {string} words @param {number} x @param {number} y @param {TextStyle} style */
export function text(words, x, y, style = {}) {
    return svg("text", {
        "x": x.toFixed(1), "y": (y + 4).toFixed(1), "text-anchor": style.anchor ?? "start", "class": style.class ?? "",
        ...(style.colour && { style: `color: ${style.colour}` }),
    }, words);
}

/** @param {string} words @param {number} width */
export function wrapped(words, width) {
    const lines = [""];
    for (const word of words.split(" ")) {
        const longer = `${lines[lines.length - 1]} ${word}`.trim();
        if (widthOf(longer) <= width || longer === word) {
            lines[lines.length - 1] = longer;
        } else {
            lines.push(word);
        }
    }
    return lines;
}
