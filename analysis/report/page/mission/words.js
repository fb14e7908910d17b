// The enumerations of log.proto, layout.proto and etcs.proto, by number.

/** @param {Record<number, string>} words */
const byNumber = (words) => (/** @type {number} */ number) => words[number] ?? `code ${number}`;

export const lieWord = byNumber(["normal", "reverse"]);
export const MODE = { FS: 0, OS: 1, SR: 2, SH: 3, SL: 5, SB: 6, TR: 7, PT: 8, IS: 10 };
export const modeLabel = byNumber(Object.fromEntries(Object.entries(MODE).map(([label, mode]) => [mode, label])));
export const modeWord = byNumber({
    0: "full supervision",
    1: "on sight",
    2: "staff responsible",
    3: "shunting",
    5: "sleeping",
    6: "stand-by",
    7: "trip",
    8: "post trip",
    10: "isolation",
});
export const STEP = { done: 0, error: 1, putRight: 2 };
/** The driver's, of `Readings.Key`. @type {(string | undefined)[]} */
export const KEY_WORDS = [undefined, "acknowledges", "presses the override", "asks for shunting", "leaves shunting",
    "isolates the unit"];
export const interventionWord = byNumber(["no intervention", "traction cut", "service brake", "emergency brake"]);
export const actionWord = byNumber(["warning", "service brake", "emergency brake", "brakes released", "trip"]);
export const causeWord = byNumber(["", "ceiling speed", "speed target", "end of authority", "supervised location",
    "release speed", "lost contact", "an emergency stop order", "a missing acknowledgement",
    "moving with no authority", "an unexpected balise", "a missed balise"]);
export const healthWord = byNumber(["is known to have failed", "fails safe, unnoticed", "fails hazardously",
    "is over"]);
export const lockWord = byNumber(["requested for", "granted to", "released by"]);
export const messageWord = byNumber({
    3: "movement authority",
    6: "exit from trip recognised",
    9: "request to shorten the authority",
    15: "conditional emergency stop",
    16: "unconditional emergency stop",
    24: "general message",
    27: "shunting refused",
    28: "shunting authorised",
    39: "session ended",
    40: "train rejected",
    41: "train accepted",
    102: "staff responsible authorised",
    130: "shunting request",
    132: "authority request",
    136: "position report",
    137: "answer to the request to shorten",
    147: "emergency stop acknowledged",
    150: "end of mission",
    157: "start of mission",
});
