import js from "@eslint/js";
import globals from "globals";

const PARSES_MARKUP = ["innerHTML", "outerHTML", "insertAdjacentHTML", "html"];

export default [
    { ignores: ["build*/"] },
    js.configs.recommended,
    {
        rules: {
            "curly": "error",
            "eqeqeq": "error",
            "max-len": ["error", { code: 120 }],
            "max-lines": ["error", 400],
            "max-lines-per-function": ["error", 70],
            "no-var": "error",
            "prefer-const": "error",
            "quotes": ["error", "double", { avoidEscape: true }],
            "semi": "error",
        },
    },
    {
        files: ["analysis/report/page/**"],
        languageOptions: { globals: { ...globals.browser, d3: "readonly" } },
        rules: {
            "no-restricted-properties": ["error",
                ...PARSES_MARKUP.map((property) => ({ property, message: "A name must stay text: use dom.js." }))],
        },
    },
    {
        // Some of a test's functions run in the browser.
        files: ["tests/**"],
        languageOptions: { globals: { ...globals.node, ...globals.browser } },
    },
];
