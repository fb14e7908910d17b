import { choice, html } from "#page/dom.js";
import { shortened } from "#page/format.js";
import { hazardMark } from "#page/hazards.js";
import { hazardPanel } from "#page/mission/hazard_panel.js";
import { Mission } from "#page/mission/mission.js";
import { modeChart } from "#page/mission/modes.js";
import { peopleSection } from "#page/mission/people.js";
import { trackPlan } from "#page/mission/plan.js";
import { positionChart } from "#page/mission/position.js";
import { radioChart } from "#page/mission/radio.js";
import { speedChart } from "#page/mission/speed.js";
import { stateTables } from "#page/mission/state_table.js";
import { missionHead, missionSummary } from "#page/mission/summary.js";
import { timeDistance } from "#page/mission/time_distance.js";
import { breachChart, breachList, promiseSection } from "#page/promises/mission.js";
import { pageFoot } from "#page/shell.js";
import { transport, TRANSPORT_KEYS } from "#page/transport.js";

/** @param {Mission} mission */
function missionTransport(mission) {
    const { trains, followed, hazards, clock } = mission;
    const train = choice("Followed train", trains.map((each) => shortened(each.name)),
        (index) => followed.set(trains[index]));
    followed.watch(() => {
        train.selectedIndex = followed.value.index;
    });
    const marks = hazards.map((hazard) => ({ time: hazard.time, class: hazardMark(hazard.class).class }));
    return transport(clock, marks, [html("label", {}, "Follow ", train)], {
        n: () => mission.chooseNext(1),
        p: () => mission.chooseNext(-1),
        t: () => followed.set(trains[(followed.value.index + 1) % trains.length]),
    });
}

/** @param {MissionFacts} facts @param {Tables} tables */
export function showMission(facts, tables) {
    const mission = new Mission(facts, tables);
    const gravest = mission.hazards.find((hazard) => hazard.class === "safety") ?? mission.hazards[0];
    if (gravest) {
        mission.pointAt(gravest);
    }
    const charts = html("div", { class: "charts" }, trackPlan(mission), timeDistance(mission), modeChart(mission),
        breachChart(mission), breachList(mission), peopleSection(mission), speedChart(mission), positionChart(mission),
        radioChart(mission), stateTables(mission));
    document.body.append(missionHead(mission), missionTransport(mission),
        html("main", {}, html("div", { class: gravest ? "beside" : "" }, gravest && hazardPanel(mission), charts),
            promiseSection(mission), missionSummary(mission)),
        pageFoot(facts, [...TRANSPORT_KEYS, ["n p", "Next or previous hazard"], ["t", "Follow the next train"]]));
}
