// What grades add to the console and the occurrence page: the automatic dispatch, who declares, duties and reports.

import { getAll } from "../lib/api.js";
import { byId, delegate, html, icon, render } from "../lib/dom.js";
import { act } from "../lib/forms.js";
import { may } from "../lib/page.js";
import { ownProfile } from "../lib/profiles.js";
import { dateAndTime } from "../lib/time.js";
import { watch } from "../lib/watch.js";
import { _ } from "../lib/words.js";
import { host, slot } from "../parts/addons.js";
import { phaseName } from "../parts/marks.js";
import { vocabulary } from "../pco/vocabulary.js";
import { checklists, isDone } from "./duties.js";
import { downloads, dueTag, progress } from "./report.js";
import { addTurnouts } from "./turnouts.js";

function duty(one) {
  return html`<label class="duty-line ${one.state}" data-id="${one.key}">
    <input type="checkbox" data-duty="${one.key}" ${isDone(one) && html`checked`} ${(one.state === "shown" || !may("report")) && html`disabled`}>
    <span>${one.text} ${one.optional && html`<small>${_("if needed")}</small>`}</span><cite>${one.passage}</cite></label>`;
}

function duties({ occurrence, records, duties_shown }, opened) {
  const list = (
    grade,
  ) => html`<details data-id="${occurrence.number}-${grade.key}" data-grade="${grade.key}" ${opened.has(grade.key) && html`open`}>
    <summary><b>${phaseName(grade.key)}</b> · ${grade.attack} · ${_("Duties: %(done)s of %(total)s", grade)}<meter value="${grade.done}" max="${grade.total}"></meter></summary>
    ${grade.duties.map(duty)}</details>`;
  const lists = checklists(vocabulary.grades, occurrence.phase, records, duties_shown);
  return html`<div class="duty-lists">${lists.filter((grade, index) => !index || grade.done < grade.total || opened.has(grade.key)).map(list)}</div>`;
}

function report({ occurrence, final_report: one }) {
  if (!one || !(one.due_at || Object.keys(one.values).length)) return null;
  return html`<div class="line report-line"><b>${one.title}</b><span class="tag">${progress(one)}</span>${dueTag(one)}
    <span class="line ends">${downloads(occurrence.number, one)}<a class="button" href="/pco/${occurrence.number}/#report">${icon("pencil")}${_("Open it")}</a></span></div>`;
}

function addToPanel(panel) {
  const element = slot("panel-addons");
  let board = null;
  function draw() {
    const opened = new Set([...element.querySelectorAll("details[open]")].map(({ dataset }) => dataset.grade));
    render(element, board && [report(board), board.duties_shown && duties(board, opened)]);
    // A box that has been clicked no longer follows its attribute.
    for (const box of element.querySelectorAll("[data-duty]")) box.checked = box.defaultChecked;
  }
  panel.addEventListener("board", ({ detail }) => {
    board = detail;
    draw();
  });
  delegate(element, "change", "[data-duty]", async ({ dataset, checked }) => {
    const change = checked ? { values: { outcome: "done" }, removed: false } : { removed: true };
    if (!(await act(`occurrences/${board.occurrence.number}/records/duty/`, { key: dataset.duty, ...change }))) draw();
  });
  if (may("report")) nameAuthorities(() => board?.duties_shown && vocabulary.grades);
}

/** In the phase dialog: whose decision each grade is, and who gave it if that is someone else. */
function nameAuthorities(currentGrades) {
  const dialog = byId("phase");
  const relayed = document.createElement("div");
  dialog.querySelector(".picks").after(relayed);
  function draw() {
    const grade = currentGrades()?.[dialog.querySelector("[name=phase]:checked")?.value];
    relayed.hidden = !grade;
    render(
      relayed,
      grade &&
        html`<label>${_("Declared by: %(declared_by)s. If that is not you, who gave the order?", grade)}
      <input name="relayed_from" maxlength="200" autocomplete="off"></label>`,
    );
  }
  dialog.addEventListener("change", draw);
  host.panel.addEventListener("board", draw);
  new MutationObserver(draw).observe(dialog, { attributeFilter: ["open"] });
}

function addToQueue(element) {
  const line = (one) =>
    html`<li><a href="/pco/${one.occurrence}/#report">${one.place}</a> <small>${dateAndTime(one.due_at)}</small></li>`;
  let listed = [];
  const concerns = ({ kind, occurrence }) =>
    kind.startsWith("occurrence.") || kind === "entry.corrected" || listed.some((one) => one.occurrence === occurrence);
  watch(
    async () => (listed = await getAll("final-reports/")),
    (due) =>
      render(
        element,
        due.length > 0 &&
          html`<div class="notice reports-due">${icon("file-text")}<div><b>${_("Reports to hand in: %(count)s", { count: due.length })}</b><ul>${due.slice(0, 5).map(line)}</ul></div></div>`,
      ),
    { concerns },
  );
}

if (host.panel) {
  addTurnouts(host.panel);
  addToPanel(host.panel);
}
const queue = ownProfile.capabilities.includes("final_report") && slot("queue-addons");
if (queue) addToQueue(queue);
