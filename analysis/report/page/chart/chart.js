import { Frame } from "#page/chart/frame.js";
import { onGesture, PAN_KEYS, ZOOM_KEYS } from "#page/chart/gestures.js";
import { saveSvg } from "#page/chart/save.js";
import { button, html, note, svg } from "#page/dom.js";

/** @typedef {import("#page/chart/range.js").Range} Range */
/** @typedef {{watch: (listener: () => void) => void}} Watchable */
/**
 * @typedef {object} ChartSpec
 * @property {string} id
 * @property {string} title
 * @property {string} caption How to read it.
 * @property {() => Range} x
 * @property {Range} [y] For a chart that zooms both ways.
 * @property {(frame: Frame) => (() => string) | void} draw What it returns draws the cursor, and words the
 *     values there.
 * @property {Watchable[]} redrawOn
 * @property {Watchable} [cursor]
 * @property {() => Pair} [anchor] What stays in its place under the zoom buttons.
 * @property {(x: number, pixel: Pair, frame: Frame) => void} [pick] A click.
 * @property {() => void} [panned]
 * @property {(width: number) => number} [left] The room for the labels of the y axis.
 * @property {HTMLElement[]} [tools]
 */

/** A figure with its tools. It draws itself anew, at most once a frame, when its width or its inputs change. */
export class Chart {
    #spec;
    #picture;
    #readout = html("p", { class: "readout" });
    /** @type {Frame | undefined} */
    #frame;
    /** @type {(() => string) | void} */
    #drawCursor = undefined;
    #stale = true;
    #scheduled = false;

    /** @param {ChartSpec} spec */
    constructor(spec) {
        this.#spec = spec;
        this.#picture = svg("svg", { "class": "chart", "tabindex": 0, "role": "img", "aria-label": spec.title });
        const tools = html("div", { class: "tools" }, spec.tools, button("−", () => this.#zoom(0.5), "Zoom out"),
            button("+", () => this.#zoom(2), "Zoom in"), button("All", () => this.#zoom(0), "Show all"),
            button("SVG", () => this.#save(), "Save as SVG"));
        this.element = html("figure", { id: spec.id },
            html("div", { class: "figure-head" }, html("h2", {}, spec.title), tools),
            spec.cursor && this.#readout, this.#picture, spec.caption && html("figcaption", {}, note(spec.caption)));
        spec.redrawOn.forEach((input) => input.watch(() => this.#schedule(true)));
        spec.cursor?.watch(() => this.#schedule(false));
        new ResizeObserver(() => this.#schedule(this.#width !== this.#frame?.width)).observe(this.element);
        onGesture(this.#picture, (factor, shift) => this.#move(factor, shift));
        this.#picture.addEventListener("click", (event) => this.#click(event));
        this.#picture.addEventListener("keydown", (event) => this.#press(event));
    }

    get #width() {
        return Math.max(Math.floor(this.#picture.getBoundingClientRect().width), 260);
    }

    /** @param {boolean} wholly */
    #schedule(wholly) {
        this.#stale ||= wholly;
        if (!this.#scheduled) {
            this.#scheduled = true;
            requestAnimationFrame(() => this.#render());
        }
    }

    #render() {
        this.#scheduled = false;
        if (this.#stale) {
            this.#stale = false;
            const [width, root] = [this.#width, svg("g")];
            this.#frame = new Frame(root, width, this.#spec.x().value, this.#spec.left?.(width) ?? 54);
            this.#drawCursor = this.#spec.draw(this.#frame);
            this.#picture.setAttribute("viewBox", `0 0 ${width} ${Math.ceil(this.#frame.height)}`);
            this.#picture.replaceChildren(root);
        }
        this.#readout.textContent = this.#drawCursor?.() ?? "";
    }

    #save() {
        this.#render();
        const { id, title, caption } = this.#spec;
        saveSvg(this.#picture, id, title, [this.#readout.textContent ?? "", caption]);
    }

    /** @param {number} factor */
    #zoom(factor) {
        const [x, y] = this.#spec.anchor?.() ?? [NaN, NaN];
        this.#spec.x().zoom(factor, x);
        this.#spec.y?.zoom(factor, y);
    }

    /** @param {number} factor @param {Pair} shift */
    #move(factor, shift) {
        const { x, y, panned } = this.#spec;
        const isPan = Math.abs(factor - 1) < 1e-9;
        if (isPan && Math.hypot(...shift) > 1) {
            panned?.();
        }
        [x(), y].forEach((range, axis) => {
            const pixels = (axis === 0 ? this.#frame?.x : this.#frame?.panels[0]?.y)?.range();
            // At the closest zoom, the wheel would push the view aside.
            if (range && pixels && (factor <= 1 || isPan || range.span > range.leastSpan * 1.001)) {
                const valueAt = d3.scaleLinear().domain(pixels).range(range.value);
                const [from, to] = pixels.map((pixel) => valueAt((pixel - shift[axis]) / factor));
                range.show(from, to);
            }
        });
    }

    /** @param {MouseEvent} event */
    #click(event) {
        const pixel = d3.clientPoint(this.#picture, event);
        const frame = this.#frame;
        if (frame && pixel[0] >= frame.left && pixel[0] <= frame.right) {
            this.#spec.pick?.(frame.x.invert(pixel[0]), pixel, frame);
        }
    }

    /** @param {KeyboardEvent} event */
    #press(event) {
        const pan = event.shiftKey ? PAN_KEYS[event.key] : undefined;
        if (event.ctrlKey || event.metaKey || event.altKey || !(pan || event.key in ZOOM_KEYS)) {
            return;
        }
        event.preventDefault();
        if (pan) {
            const height = (this.#frame?.panels[0]?.bottom ?? 0) - (this.#frame?.panels[0]?.top ?? 0);
            this.#move(1, [-pan[0] * this.#width, -pan[1] * height]);
        } else {
            this.#zoom(ZOOM_KEYS[event.key]);
        }
    }
}
