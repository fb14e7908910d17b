// What the cases of pages_test.js do with a page.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { launch, load, newTab, settle } from "./browser.js";

const plain = (text) => text.replaceAll("\u00a0", " ").replaceAll("−", "-").trim();

/** The first number in a text. */
export const numberIn = (text) => Number(text.replace(/(\d),(\d{3})/g, "$1$2").match(/-?\d+(\.\d+)?(e-\d+)?/)?.[0]);

export function assertNear(value, expected, within) {
    assert.ok(Math.abs(value - expected) <= within * (1 + 1e-9), `${value} is not within ${within} of ${expected}`);
}

class Visit {
    constructor(page) {
        this.page = page;
    }

    async texts(selector) {
        await settle(this.page);
        return (await this.page.locator(selector).allTextContents()).map(plain);
    }

    async text(selector) {
        return (await this.texts(selector)).join("\n");
    }

    /** The cells of each row, by the row's heading. */
    async rows(selector) {
        await settle(this.page);
        const rows = await this.page.$$eval(`${selector} tbody tr`, (all) =>
            all.map((row) => [...row.children].map((cell) => cell.textContent)));
        return Object.fromEntries(rows.map(([heading, ...cells]) => [plain(heading), cells.map(plain)]));
    }

    async time() {
        return Number(await this.page.inputValue("#time"));
    }

    async goTo(seconds) {
        await this.page.fill("#time", String(seconds));
        await this.page.locator("#time").blur();
        await settle(this.page);
    }

    /** In the pixels of the chart's own picture. */
    async boxes(selector) {
        await settle(this.page);
        return this.page.$$eval(selector, (all) => all.filter((shape) => !shape.closest(".key")).map((shape) => {
            const { x, y, width, height } = shape.getBBox();
            return { left: x, right: x + width, top: y, bottom: y + height, x: x + width / 2, y: y + height / 2 };
        }));
    }

    /** Reads a pixel off a chart's last x axis or first y axis, by its labels, as a reader would. */
    async scale(chart, axis, valueOf = Number) {
        const anchor = axis === "x" ? "middle" : "end";
        const selector = `${chart} svg > g > text.muted[text-anchor=${anchor}]:not([transform])`;
        const [labels, boxes] = [await this.texts(selector), await this.boxes(selector)];
        const [first, second] = labels.map(valueOf);
        return (pixel) => first + (second - first) * (pixel - boxes[0][axis]) / (boxes[1][axis] - boxes[0][axis]);
    }

    async playsAndPauses() {
        const start = await this.time();
        await this.page.click("#play");
        await this.page.waitForFunction((from) => document.getElementById("time").valueAsNumber > from + 2, start);
        await this.page.keyboard.press("Space");
        const paused = await this.time();
        await settle(this.page);
        assert.equal(await this.text("#play"), "Play");
        assert.equal(await this.time(), paused);
    }

    /** Saves a chart, checks that the file stands alone, and returns its words. */
    async savedSvg(chart) {
        const [download] = await Promise.all([this.page.waitForEvent("download"),
            this.page.click(`${chart} [aria-label="Save as SVG"]`)]);
        const source = readFileSync(await download.path(), "utf8");
        const found = await this.page.evaluate((text) => {
            const picture = new DOMParser().parseFromString(text, "image/svg+xml");
            const paths = [...picture.querySelectorAll("path")];
            return {
                tags: [...new Set([...picture.querySelectorAll("*")].map((element) => element.tagName))].sort(),
                styles: paths.flatMap((path) => [path.getAttribute("fill"), path.getAttribute("stroke")]),
                words: [...picture.querySelectorAll("text")].map((each) => each.textContent).join(" "),
            };
        }, source);
        assert.deepEqual(found.tags, ["clipPath", "g", "path", "rect", "svg", "text", "title"]);
        assert.ok(found.styles.every((style) => /^(none|rgb\(.*\))$/.test(style)));
        return plain(found.words);
    }

    /** No chart is empty or holds a value that is no number, and nothing sticks out sideways. */
    async isSound() {
        await settle(this.page);
        const found = await this.page.evaluate(() => ({
            state: document.body.dataset.state,
            overhang: document.documentElement.scrollWidth - window.innerWidth,
            empty: [...document.querySelectorAll("svg.chart")].filter((chart) => !chart.querySelector("path")).length,
            nonsense: [...document.querySelectorAll("header, main")].map((part) => part.outerHTML).join()
                .match(/.{0,80}(NaN|undefined|Infinity|\[object)/)?.[0],
        }));
        assert.deepEqual(found, { state: "ready", overhang: 0, empty: 0, nonsense: undefined });
    }
}

/** Each case gets `open(file, options)`. Every page that it opens must stay sound, silent and off the network. */
export function defineTests(cases) {
    test("pages", async (all) => {
        const browser = await launch();
        all.after(() => browser.close());
        for (const [name, run] of cases) {
            await all.test(name, async () => {
                const tabs = [];
                await run(async (file, options) => {
                    const { page, complaints } = await newTab(browser, options);
                    const visit = new Visit(page);
                    tabs.push({ visit, complaints });
                    await load(page, file);
                    await visit.isSound();
                    return visit;
                });
                for (const { visit, complaints } of tabs) {
                    await visit.isSound();
                    assert.deepEqual(complaints, []);
                    await visit.page.context().close();
                }
            });
        }
    });
}

export const NARROW_AND_DARK = { viewport: { width: 360, height: 740 }, colorScheme: "dark" };
