import { path, polylines, runsOf, symbols } from "#page/chart/marks.js";
import { text, widthOf } from "#page/chart/text.js";
import { svg } from "#page/dom.js";
import { pointsFor } from "#page/series.js";

/** @typedef {import("#page/chart/marks.js").Mark} Mark */
/** @typedef {import("#page/chart/marks.js").Scale} Scale */
/** @typedef {import("#page/series.js").Series} Series */

let clips = 0;

/** A rectangle of a chart with its two scales. What is drawn outside it is cut off. */
export class Panel {
    /** The boxes of the labels so far: left, right and middle height. @type {number[][]} */
    #labels = [];
    #root;

    /** @param {SVGElement} root @param {Scale} x @param {Scale} y */
    constructor(root, x, y) {
        this.#root = root;
        this.x = x;
        this.y = y;
        this.left = x.range()[0];
        this.right = x.range()[1];
        this.bottom = y.range()[0];
        this.top = y.range()[1];
        this.shown = /** @type {Pair} */ (x.domain());
        this.layer = this.#clipped(root, this.top, this.bottom);
    }

    /** @param {SVGElement} parent @param {number} top @param {number} bottom */
    #clipped(parent, top, bottom) {
        const id = `clip${++clips}`;
        const layer = svg("g", { "clip-path": `url(#${id})` });
        const box = svg("rect", { x: this.left, y: top, width: this.right - this.left, height: bottom - top });
        parent.append(svg("clipPath", { id }, box), layer);
        return layer;
    }

    /** The same rectangle again, on top. */
    overlay() {
        return new Panel(this.#root, this.x, this.y);
    }

    /** Cuts off what `draw` adds outside a stretch of y. @param {Pair} stretch @param {() => void} draw */
    within(stretch, draw) {
        const outer = this.layer;
        const edges = stretch.map((value) => this.y(Math.min(Math.max(value, -1e12), 1e12)));
        const [top, bottom] = [Math.max(Math.min(...edges), this.top), Math.min(Math.max(...edges), this.bottom)];
        if (top < bottom) {
            this.layer = this.#clipped(outer, top, bottom);
            draw();
            this.layer = outer;
        }
    }

    clear() {
        this.layer.replaceChildren();
        this.#labels = [];
    }

    /** In pixels. @param {string} outline @param {Mark} mark */
    path(outline, mark) {
        if (outline) {
            this.layer.append(path(outline, mark));
        }
    }

    /** @param {Series} line @param {Mark} mark */
    line(line, mark) {
        this.path(polylines(runsOf(line, this.x, this.y, this.shown)), mark);
    }

    /** Both lines must break at the same points. @param {Series} low @param {Series} high @param {Mark} mark */
    band(low, high, mark) {
        const back = runsOf(low, this.x, this.y, this.shown);
        const outlines = runsOf(high, this.x, this.y, this.shown)
            .map((run, index) => `${polylines([run.concat(back[index].reverse())])}z`);
        this.path(outlines.join(""), mark);
    }

    /** @param {Series} line @param {Mark} mark */
    dots(line, mark) {
        const [first, last] = pointsFor(line, this.shown);
        /** @type {Pair[]} */
        const pixels = [];
        for (let index = first; index <= last; index++) {
            if (Number.isFinite(line.y(index))) {
                pixels.push([this.x(line.x(index)), this.y(line.y(index))]);
            }
        }
        this.symbols(pixels, mark);
    }

    /** @param {Pair[]} pixels @param {Mark} mark */
    symbols(pixels, mark) {
        const near = pixels.filter(([x, y]) => x > this.left - 9 && x < this.right + 9 &&
            y > this.top - 9 && y < this.bottom + 9);
        this.path(symbols(near, mark), mark);
    }

    /** Stretches of x, each at least a pixel wide. @param {Stretch[]} stretches @param {Mark} mark */
    shade(stretches, mark, top = this.top, bottom = this.bottom) {
        const boxes = stretches.filter(({ from, to }) => to >= this.shown[0] && from <= this.shown[1])
            .map(({ from, to }) => {
                const left = this.x(Math.max(from, this.shown[0]));
                const right = Math.max(this.x(Math.min(to, this.shown[1])), left + 1);
                return `${polylines([[[left, top], [right, top], [right, bottom], [left, bottom]]])}z`;
            });
        this.path(boxes.join(""), mark);
    }

    /** @param {number} value @param {Mark} mark */
    vertical(value, mark) {
        this.path(polylines([[[this.x(value), this.top], [this.x(value), this.bottom]]]), mark);
    }

    /** @param {number} value @param {Mark} mark */
    horizontal(value, mark) {
        this.path(polylines([[[this.left, this.y(value)], [this.right, this.y(value)]]]), mark);
    }

    /** Keeps labels off a place. @param {Pair} middle @param {number} width */
    reserve([x, y], width) {
        this.#labels.push([x - width / 2, x + width / 2, y]);
    }

    /** At the first of `pixels` where it fits and covers no other label, if there is one.
     * @param {string} words @param {Pair[]} pixels @param {import("#page/chart/text.js").TextStyle} style */
    label(words, pixels, style = {}) {
        const width = widthOf(words) * (style.class?.includes("name") ? 1.08 : 1);
        for (const [x, y] of pixels) {
            const left = x - width * { start: 0, middle: 0.5, end: 1 }[style.anchor ?? "start"];
            const fits = left >= this.left && left + width <= this.right && y > this.top + 5 && y < this.bottom - 5;
            if (fits && !this.#labels.some(([from, to, middle]) =>
                left < to + 4 && left + width > from - 4 && Math.abs(y - middle) < 13)) {
                this.#labels.push([left, left + width, y]);
                this.layer.append(text(words, x, y, { ...style, class: `halo ${style.class ?? ""}` }));
                return;
            }
        }
    }

    /** In place of a picture. @param {string} words */
    remark(words) {
        this.layer.append(text(words, (this.left + this.right) / 2, (this.top + this.bottom) / 2,
            { anchor: "middle", class: "halo muted" }));
    }
}
