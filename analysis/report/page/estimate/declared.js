import { definitions, section } from "#page/dom.js";

/** @param {{name: string, meaning?: string | null}[]} hazards */
export function declaredHazards(hazards) {
    const declared = hazards.filter((hazard) => hazard.meaning);
    return declared.length > 0 && section("declared", "Declared by the scenario",
        definitions(declared.map((hazard) => [hazard.name, hazard.meaning])));
}
