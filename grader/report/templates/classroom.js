"use strict";
/* Sorts and searches the table. Only a page of rows is in the document, which keeps it quick. */
const PAGE = 100;
const [table, tools, search, count, more] = ["students", "tools", "search", "count", "more"].map(
  (id) => document.getElementById(id),
);
const body = table.tBodies[0];
const headings = [...table.tHead.rows[0].cells];
const collator = new Intl.Collator(undefined, { numeric: true });
const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const rows = [...body.rows].map((element) => {
  const texts = [...element.querySelectorAll("th, .text")].map((cell) => cell.textContent);
  return { element, words: fold([...texts, element.dataset.words].join(" ")) };
});
let limit = PAGE;

function show(most = limit) {
  const words = fold(search.value).split(/\s+/);
  const found = rows.filter((row) => words.every((word) => row.words.includes(word)));
  const shown = found.slice(0, most);
  body.replaceChildren(...shown.map((row) => row.element));
  count.textContent = `Showing ${shown.length} of ${found.length}`;
  more.hidden = shown.length === found.length;
}

function sortBy(heading) {
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  const numeric = heading.classList.contains("number");
  for (const other of headings) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  for (const row of rows) {
    const text = row.element.cells[heading.cellIndex].textContent;
    const number = parseFloat(text);
    row.key = !numeric ? text : Number.isNaN(number) ? -Number.MAX_VALUE : number;
  }
  rows.sort((a, b) => sign * (numeric ? a.key - b.key : collator.compare(a.key, b.key)));
  limit = PAGE;
  show();
}

for (const heading of headings) heading.addEventListener("click", () => sortBy(heading));
search.addEventListener("input", () => show((limit = PAGE)));
more.addEventListener("click", () => show((limit *= 5)));
addEventListener("beforeprint", () => show(Infinity));
addEventListener("afterprint", () => show());
show();
table.classList.add("live");
tools.hidden = false;
