// Sorts and filters the table of students.

/** A browser lays out more rows than this too slowly. Sorting and filtering reach the rest. */
const MAX_ROWS = 1000;

const table = /** @type {HTMLTableElement} */ (document.getElementById("roster"));
const search = /** @type {HTMLInputElement} */ (document.getElementById("search"));
const filter = /** @type {HTMLSelectElement} */ (document.getElementById("filter"));
const chosenGroup = /** @type {HTMLOptionElement} */ (document.getElementById("chosen-group"));
const shown = /** @type {HTMLElement} */ (document.getElementById("shown"));
const headings = [...table.rows[0].cells];
const rows = [...table.tBodies[0].rows];
const collator = new Intl.Collator(undefined, { numeric: true });

function applyFilters() {
  const wanted = search.value.trim().toLowerCase();
  let matches = 0;
  for (const row of rows) {
    const isMatch =
      row.cells[0].textContent.toLowerCase().includes(wanted) && (!filter.value || row.querySelector(filter.value));
    matches += isMatch ? 1 : 0;
    row.hidden = !isMatch || matches > MAX_ROWS;
  }
  const cut = matches > MAX_ROWS ? `, the first ${MAX_ROWS} shown` : "";
  shown.textContent = `${matches} of ${rows.length}${cut}`;
}

/** @param {number} column */
function sortBy(column) {
  const sign = headings[column].ariaSort === "ascending" ? -1 : 1;
  for (const heading of headings) heading.ariaSort = null;
  headings[column].ariaSort = sign > 0 ? "ascending" : "descending";

  /** @param {HTMLTableRowElement} row */
  const text = (row) => row.cells[column].textContent;
  /** @param {HTMLTableRowElement} row */
  const score = (row) => parseFloat(text(row) || "-1");
  rows.sort((a, b) => sign * (column === 0 ? collator.compare(text(a), text(b)) : score(a) - score(b)));
  const body = document.createElement("tbody");
  for (const row of rows) body.append(row);
  table.tBodies[0].replaceWith(body);
  applyFilters();
}

/** @param {HTMLButtonElement} button */
function listGroup(button) {
  const column = Number(button.dataset.column);
  chosenGroup.value = `:nth-child(${column + 1})[data-group="${button.dataset.group}"]`;
  chosenGroup.textContent = `Group ${button.dataset.group} of ${headings[column].textContent}`;
  chosenGroup.hidden = false;
  chosenGroup.selected = true;
  search.value = "";
  applyFilters();
  filter.focus();
  document.getElementById("students")?.scrollIntoView();
}

headings.forEach((heading, column) => heading.addEventListener("click", () => sortBy(column)));
for (const button of document.querySelectorAll("button")) {
  if (button.dataset.group) button.addEventListener("click", () => listGroup(button));
}
search.addEventListener("input", applyFilters);
filter.addEventListener("change", applyFilters);
applyFilters();
