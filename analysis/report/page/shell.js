// What every kind of page has: its head, its verdict and its foot.
import { choice, definitions, html } from "#page/dom.js";

/** @typedef {import("#page/dom.js").Child} Child */
/** @typedef {"alarm" | "caution" | "calm"} Tone */

const SIGNS = { alarm: "▲", caution: "!", calm: "○" };

/** @param {Tone} tone @param {string} headline @param {Child[]} rest */
export function notice(tone, headline, ...rest) {
    return html("p", { class: `notice ${tone}` }, html("span", { class: "sign", "aria-hidden": "true" }, SIGNS[tone]),
        html("span", {}, html("strong", {}, headline), " ", rest));
}

function themeChoice() {
    const themes = ["system", "light", "dark"];
    return choice("Theme", ["System theme", "Light", "Dark"], (index) => {
        document.documentElement.dataset.theme = themes[index];
    });
}

/** @param {Facts} facts @param {string} provenance Names the case in the title, and in each saved chart.
 * @param {[string, Child | Child[]][]} entries @param {Child[]} notices */
export function pageHead(facts, provenance, entries, notices) {
    document.title = `${provenance} – Headway ${facts.version}`;
    return html("header", {},
        html("div", { class: "masthead" },
            html("h1", {}, html("span", { class: "kind" }, `Headway ${facts.kind}`), " ", facts.name), themeChoice()),
        definitions(entries), html("div", { id: "verdict" }, notices));
}

/** @param {string[]} settings */
export function settingList(settings) {
    return settings.length > 0 ? settings.flatMap((setting) => [html("code", {}, setting), " "]) : "none";
}

/** @param {Facts} facts @param {[string, string][]} keys Those that this kind of page adds. */
export function pageFoot(facts, keys) {
    /** @type {[string, string][]} */
    const all = [...keys, ["Tab", "Go to the next control or chart"], ["+ − 0", "Zoom in, zoom out, show all"],
        ["Shift + arrows", "Pan the chart in focus"], ["Ctrl + wheel, pinch", "Zoom at the pointer; drag to pan"]];
    return html("footer", {},
        html("section", { id: "keys" }, html("h2", {}, "Keys"), definitions(all)),
        html("p", {}, html("strong", {}, "Headway is not a certified tool."),
            " Its figures hold for its model and for this input, and for a real railway only as far as those" +
            ` describe it. Result of Headway ${facts.version}; drawn with D3.`));
}
