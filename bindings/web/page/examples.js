// The examples, by name. The first is what the page opens with.
/* exported EXAMPLES */

/** @type {Record<string, string>} */
const EXAMPLES = {
  "A workshop": `max profit = 3x + 4y
s.t.
  wood:  2x + 4y <= 120
  hours: 2x + 2y <= 80
  x, y >= 0
`,
  "A diet, in two phases": `min cost = 4 oats + 3 milk
s.t.
  protein: 2 oats + milk >= 10
  calcium: oats + 3 milk >= 15
  oats, milk >= 0
`,
  "Three variables": `max z = 3x1 + 2x2 + 4x3
s.t.
  x1 + x2 + 2x3 <= 8
  2x1 + x3 <= 7
  x1 + 3x2 + x3 <= 12
  x1, x2, x3 >= 0
`,
  "Many optima": `max z = 2x1 + 4x2
s.t.
  x1 + 2x2 <= 8
  3x1 + x2 <= 9
  x1, x2 >= 0
`,
  "Pasted from LaTeX": String.raw`\begin{align*}
\max\quad & 5x_1 + 4x_2 \\
\text{s.t.}\quad
  & \frac{3}{2}x_1 + x_2 \le 9 \\
  & x_1 + 2x_2 \le 10 \\
  & x_1, x_2 \ge 0
\end{align*}
`,
};
