// The types of what passes between the page and src/lib.rs. This file has no code.

/** A step, a column, and a row or null. @typedef {[number, number, number | null]} Pivot */
/**
 * @typedef {{ method: string, rule: string, style: string, lesson: string, point: string,
 *   pivots: Pivot[], format: string, title: string }} Choices
 * @typedef {{ ask: "answer", choices: Choices, relax: boolean, floats: boolean } | { ask: "text" }
 *   | { ask: "exercise", kind: string, seed: number }} Ask
 * @typedef {{ is_error: boolean, message: string, help?: string | null, place?: number[] | null }} Note
 * @typedef {{ is_optimal: boolean, verdict: string, size: string, parts: (string | string[][])[],
 *   result: string | null }} Solved
 * @typedef {{ notes: Note[], text?: string | null, refusal?: string | null, report?: Solved | null,
 *   has_integers?: boolean }} Reply
 */
