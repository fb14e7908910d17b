import { button, html } from "#page/dom.js";
import { Signal } from "#page/signal.js";

/** An analysis with its result, and what the reader has chosen of it. */
export class Study {
    /** The control action to which the page is narrowed. */
    action = new Signal(/** @type {string | null} */ (null));
    /** The entry that the trace is to show. */
    sought = new Signal(/** @type {string | null} */ (null));
    #texts;

    /** @param {StpaFacts} facts */
    constructor(facts) {
        this.facts = facts;
        this.isByDelay = facts.rankedBy === "delay_min";
        this.unit = this.isByDelay ? "delay minutes per mission" : "severity per mission";
        this.#texts = new Map([facts.losses, facts.hazards, facts.elements, facts.controlActions, facts.causalFactors,
            facts.mechanisms].flat().map(({ id, text }) => [id, text]));
        /** The gravest first. */
        this.ranked = /** @type {PlayedScenario[]} */ (facts.lossScenarios.filter((each) => each.outcome))
            .sort((one, other) => one.outcome.rank - other.outcome.rank);
        this.unplayed = facts.lossScenarios.filter((each) => !each.outcome);
    }

    /** @param {string} id */
    textOf(id) {
        return this.#texts.get(id) ?? "";
    }

    /** Those that belong to the chosen control action.
     * @template {{action: string}} Entry @param {Entry[]} entries */
    chosen(entries) {
        const { value } = this.action;
        return entries.filter(({ action }) => value === null || action === value);
    }

    /** Leads to an unsafe control action or a loss scenario in the trace. @param {string} id */
    link(id) {
        const element = button(id, () => this.sought.set(id));
        element.className = "link";
        return element;
    }

    /** @param {string[]} ids */
    links(ids) {
        return ids.flatMap((id, index) =>
            [index > 0 && " ", html("span", { class: "unbroken" }, this.link(id), index < ids.length - 1 && ",")]);
    }

    /** A part of the page that is made anew whenever another control action is chosen.
     * @param {() => import("#page/dom.js").Child[]} make */
    filtered(make) {
        const holder = html("div", { class: "filtered-part" });
        this.action.watch(() => holder.replaceChildren(...html("div", {}, make()).childNodes));
        return holder;
    }
}
