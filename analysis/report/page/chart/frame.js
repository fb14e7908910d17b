import { path, symbols } from "#page/chart/marks.js";
import { Panel } from "#page/chart/panel.js";
import { LINE_HEIGHT, text, widthOf, wrapped } from "#page/chart/text.js";
import { svg } from "#page/dom.js";
import { fixed } from "#page/format.js";

/** @typedef {import("#page/chart/marks.js").Mark} Mark */
/** @typedef {import("#page/chart/marks.js").Scale} Scale */
/** @typedef {{value: number, label: string}} Tick */
/**
 * A mark with no shape is shown as a line, and the shape "box" as an area whose height is its size.
 * @typedef {[string, Mark]} Key
 */

/** @param {Scale} scale @param {number} count @param {number} unit @returns {Tick[]} */
export function ticksOf(scale, count, unit = 1) {
    const [from, to] = scale.domain().map((value) => value / unit);
    const decimals = d3.precisionFixed(Math.abs(d3.tickStep(from, to, count)));
    return d3.ticks(from, to, count).map((value) => ({ value: value * unit, label: fixed(value, decimals) }));
}

/** One drawing of a chart, laid out from the top down: panels, the x axis, a legend. */
export class Frame {
    /** Of all that has been laid out. */
    height = 0;
    /** @type {Panel[]} */
    panels = [];

    /** @param {SVGElement} root @param {number} width @param {Pair} shown @param {number} left */
    constructor(root, width, shown, left) {
        this.root = root;
        this.width = width;
        this.narrow = width < 560;
        this.left = left;
        this.right = width - 22;
        this.x = d3.scaleLinear().domain(shown).range([this.left, this.right]);
        this.grid = root.appendChild(svg("g"));
    }

    /** @param {string} words */
    heading(words, style = "axis-title") {
        for (const line of wrapped(words, this.width - 8)) {
            this.root.append(text(line, 0, this.height + 8, { class: style }));
            this.height += LINE_HEIGHT;
        }
        this.height += 6;
    }

    /** With no y axis. @param {number} height @param {Pair} domain From the bottom up. */
    barePanel(height, domain, x = this.x) {
        const y = d3.scaleLinear().domain(domain).range([this.height + height, this.height]);
        this.height += height;
        return new Panel(this.root, x, y);
    }

    /** @param {string} title With the unit. @param {number} height @param {Pair} domain
     * @param {{unit?: number, ticks?: Tick[]}} options */
    panel(title, height, domain, options = {}) {
        this.height += this.panels.length > 0 ? 12 : 0;
        this.heading(title);
        const panel = this.barePanel(height, domain);
        const ticks = options.ticks ?? ticksOf(panel.y, Math.max(height / 45, 3), options.unit);
        for (const { value, label } of ticks) {
            this.grid.append(path(`M${this.left},${panel.y(value).toFixed(1)}H${this.right}`, { class: "grid" }));
            this.root.append(text(label, this.left - 6, panel.y(value), { anchor: "end", class: "muted" }));
        }
        this.panels.push(panel);
        return panel;
    }

    xTicks(unit = 1) {
        return ticksOf(this.x, Math.max((this.right - this.left) / 90, 3), unit);
    }

    /** @param {string} title With the unit. */
    xAxis(title, ticks = this.xTicks()) {
        this.root.append(path(`M${this.left},${this.height}H${this.right}`, { class: "axis" }));
        for (const { value, label } of ticks) {
            const x = this.x(value);
            const lines = this.panels.map((panel) => `M${x.toFixed(1)},${panel.top}V${panel.bottom}`);
            this.grid.append(path(lines.join(""), { class: "grid" }));
            this.root.append(path(`M${x.toFixed(1)},${this.height}v4`, { class: "axis" }),
                text(label, x, this.height + 13, { anchor: "middle", class: "muted" }));
        }
        this.height += 22;
        for (const line of wrapped(title, this.right - 8)) {
            this.root.append(text(line, this.right, this.height + 8, { anchor: "end", class: "axis-title" }));
            this.height += LINE_HEIGHT;
        }
        this.height += 4;
    }

    /** @param {(Key | false)[]} keys */
    legend(keys) {
        const start = this.narrow ? 0 : Math.min(this.left, 56);
        let [x, y] = [start, this.height + 10];
        for (const [label, mark] of keys.filter((key) => key !== false)) {
            const width = 26 + widthOf(label);
            if (x + width > this.width && x > start) {
                [x, y] = [start, y + LINE_HEIGHT + 2];
            }
            const height = mark.size ?? 10;
            const sample = mark.shape === "box" ? `M${x},${y - height / 2}h20v${height}h-20z`
                : mark.shape ? symbols([[x + 12, y]], mark) : `M${x},${y}h20`;
            this.root.append(svg("g", { class: "key" }, path(sample, mark), text(label, x + 26, y)));
            x += width + 16;
        }
        this.height = y + 12;
    }
}
