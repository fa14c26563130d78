// Prints the suites' results and failures.

function printRow(cells) {
  console.log(`| ${cells.join(' | ')} |`);
}

/** Prints a Markdown table. The keys of the first row are the headings of the columns. */
export function printTable(rows) {
  const headings = Object.keys(rows[0]);
  printRow(headings);
  printRow(headings.map(() => '---'));
  for (const row of rows) {
    printRow(headings.map((heading) => row[heading] ?? ''));
  }
  console.log();
}

/** Fails the run unless a condition holds, but lets the run finish. */
export function check(condition, message) {
  if (condition) return;
  console.error(`FAILED: ${message}`);
  process.exitCode = 1;
}
